import assert from 'node:assert/strict';
import { source } from '../../support/source.mjs';

const { PROBES, daysSuggestedBy, timesShownIn } = source('core/render/shown-times.ts');

const NOW = Date.parse('2030-08-09T10:11:12.013Z');
const iso = (time) => new Date(time).toISOString();
const part = (from, to) => (date) => iso(date).slice(from, to);
const digits = (from, to) => (date) => iso(date).replace(/\D/g, '').slice(from, to);
const named = (locale, options) => (date) => date.toLocaleString(locale, { timeZone: 'UTC', ...options });

function inZone(zone, work) {
  const before = process.env.TZ;
  process.env.TZ = zone;
  try {
    return work();
  } finally {
    if (before === undefined) delete process.env.TZ;
    else process.env.TZ = before;
  }
}

function timesIn(existing, format, zone = 'UTC') {
  const linesAt = (time) => String(format(new Date(time))).split('\n');
  return inZone(zone, () => timesShownIn(existing.split('\n'), linesAt(NOW), PROBES.map(linesAt), NOW).map(iso));
}

describe('the times that a text shows', () => {
  const endOf = (day) => [`${day}T23:59:59.999Z`, `${day}T12:00:00.000Z`];
  const year = part(0, 4);
  const CASES = [
    ['2019-05-17T09:30:15.123Z', iso, ['2019-05-17T09:30:15.123Z']],
    ['1558085415123', Number, ['2019-05-17T09:30:15.123Z']],
    ['1558085415', (date) => Math.floor(date / 1000), ['2019-05-17T09:30:15.000Z']],
    ['2019', year, endOf('2019-12-31')],
    ['19', part(2, 4), endOf('2019-12-31')],
    ['2019-02', part(0, 7), endOf('2019-02-28')],
    ['05-17', part(5, 10), endOf('2030-05-17')],
    ['09:30', part(11, 16), ['2030-08-09T09:30:59.999Z']],
    ['4', (date) => date.getUTCMonth(), endOf('2030-05-31')],
    ['9', (date) => date.getUTCHours() % 12 || 12, ['2030-08-09T21:59:59.999Z', '2030-08-09T09:59:59.999Z']],
    ['12', (date) => date.getUTCHours() % 12 || 12, ['2030-08-09T12:59:59.999Z', '2030-08-09T00:59:59.999Z']],
    ['9 09', (date) => `${date.getUTCHours() % 12} ${part(11, 13)(date)}`, ['2030-08-09T09:59:59.999Z']],
    ['201905', digits(0, 6), endOf('2019-05-31')],
    ['20190517093015', digits(0, 14), ['2019-05-17T09:30:15.999Z']],
    ['0517', digits(4, 8), endOf('2030-05-17')],
    ['0930', digits(8, 12), ['2030-08-09T09:30:59.999Z']],
    ['3015', digits(10, 14), ['2030-08-09T10:30:15.999Z', '2030-08-09T12:00:00.000Z']],
    ['Jan', named('en', { month: 'short' }), endOf('2030-01-31')],
    ['September', named('en', { month: 'long' }), endOf('2030-09-30')],
    ['2019 2017', (date) => `${year(date)} ${year(date)}`, endOf('2019-12-31')],
    ['From 1999 to 2019', (date) => `From 1999 to ${year(date)}`, endOf('2019-12-31')],
    ['Moved 2001\nBuilt 2019', (date) => `Built ${year(date)}`, endOf('2019-12-31')],
    ['Built 2001\nBuilt 2019', (date) => `Top\nBuilt ${year(date)}`, endOf('2019-12-31')],
    ['Made 2019', (date) => `Built ${year(date)}`, endOf('2019-12-31')],
    ['Built in 2019', (date) => `Built ${year(date)}`, []],
    ['Since 2001\nGone', (date) => `Built ${year(date)}\nSince 2001`, []],
    ['7', (date) => (year(date) > 2070 ? 3 : 2), []],
    ['Ma', (date) => (year(date) > 2070 ? 'Fa' : 'Fb'), []],
    ['2019', (date) => year(date) + (year(date) > 2070 ? '\nMore' : ''), []],
    ['2019', (date) => year(date) + (year(date) > 2070 ? ' more' : ''), []],
  ];
  for (const [text, format, times] of CASES)
    it(`are ${times.join(' or ') || 'none'} for ${JSON.stringify(text)}`, () =>
      assert.deepEqual(timesIn(text, format), times));

  it("are in each month, latest first, for a month's name in another language", () => {
    const months = timesIn('maggio', named('it', { month: 'long' })).map((time) => Number(time.slice(5, 7)));
    assert.deepEqual([...new Set(months)], [12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1]);
  });

  it('are on the six days before for a weekday', () =>
    assert.deepEqual(
      timesIn('Tue', named('en', { weekday: 'short' })),
      [8, 7, 6, 5, 4, 3].map((day) => `2030-08-0${day}T10:11:12.013Z`),
    ));

  it("are in a shown year's last week for a weekday", () => {
    const times = timesIn('Tue 2019', (date) => `${named('en', { weekday: 'short' })(date)} ${year(date)}`);
    assert.deepEqual(
      [...new Set(times.map(part(0, 10)))],
      [31, 30, 29, 28, 27, 26, 25].map((day) => `2019-12-${day}`),
    );
  });

  it('are at most 60', () =>
    assert.equal(
      timesIn(
        'Tue maggio',
        (date) => `${named('en', { weekday: 'short' })(date)} ${named('it', { month: 'long' })(date)}`,
      ).length,
      60,
    ));

  it('are read in UTC first, and then in the local zone', () =>
    assert.deepEqual(timesIn('2019', year, 'Asia/Tokyo'), [
      ...endOf('2019-12-31'),
      '2019-12-31T14:59:59.999Z',
      '2019-12-31T03:00:00.000Z',
    ]));

  it('take an hour for local if it follows the local clock', () =>
    assert.deepEqual(timesIn('20', (date) => date.getHours(), 'Asia/Tokyo').at(-1), '2030-08-09T11:59:59.999Z'));
});

describe('the days that a date in an unknown form suggests', () => {
  const daysIn = (...lines) => daysSuggestedBy(lines, NOW).map(iso);
  const yearsIn = (line) => [...new Set(daysIn(line).map(part(0, 4)))].join(' ');
  const namedIn = (line) =>
    [
      ...new Set(
        daysIn(line)
          .slice(0, -53)
          .filter((day) => day.includes('-01-'))
          .map(part(8, 10)),
      ),
    ].join(' ');

  it('are one in each week of last year, if it names none', () => {
    const days = daysIn('soon');
    assert.deepEqual(
      [days.length, days[0], days[1], days[52]],
      [53, '2029-12-31T12:00:00.000Z', '2029-12-24T12:00:00.000Z', '2029-01-01T12:00:00.000Z'],
    );
  });

  it('are in the first two likely years', () => {
    assert.equal(yearsIn('1989 2100 1990 1990 2099 2020'), '1990 2099');
    assert.equal(yearsIn('a%202019'), '2019');
  });

  it('are the first four likely days, in every month', () => {
    assert.equal(namedIn('0 32 1 31 5 6 7'), '01 31 05 06');
    assert.deepEqual(
      daysIn('2019', '17').slice(0, 12),
      Array.from({ length: 12 }, (_item, month) => iso(Date.UTC(2019, month, 17, 12))),
    );
  });
});
