/** `readwright types`: typedefs in source files. */
export { refreshTypedefs } from '../reference/typedefs/refresh.ts';
export { vendorTypedefs } from '../reference/typedefs/vendor.ts';
