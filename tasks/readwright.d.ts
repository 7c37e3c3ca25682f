/** Registers the tasks with this Grunt. */
declare function register(grunt: object): void;
export = register;
