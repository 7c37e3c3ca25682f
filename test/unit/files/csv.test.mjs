import assert from 'node:assert/strict';
import { project } from '../../support/source.mjs';

async function cells(content, name = 'a.csv', options = '{}') {
  const table = await project({ [name]: content }).render(`{%= _.table("${name}", ${options}) %}`);
  const lines = table.trim().split('\n').toSpliced(1, 1);
  return lines.map((line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
}

describe('a table from a spreadsheet', () => {
  const PORTS = [
    ['Port', '2031', '2030'],
    ['Sète, quai', '1,5', '007'],
  ];
  const saved = {
    commas: ['Port,2031,2030\n"Sète, quai","1,5",007\n'],
    'semicolons, a mark and CRLF': ['\uFEFFPort;2031;2030\r\nSète, quai;1,5;007\r\n'],
    'a stated separator': ['sep=~\nPort~2031~2030\nSète, quai~1,5~007'],
    'tabs in UTF-16': [Buffer.from('\uFEFFPort\t2031\t2030\r\nSète, quai\t1,5\t007\r\n', 'utf16le'), 'a.tsv'],
    'Windows-1252 with lone CRs': [Buffer.from('Port;2031;2030\rSète, quai;1,5;007\r', 'latin1'), 'A.CSV'],
    'empty rows and columns': [',,,,\n,Port,2031,2030,\n\n,"Sète, quai","1,5",007,\n,,,,\n'],
    'spaces after commas': ['Port, 2031, 2030\n"Sète, quai", "1,5", 007'],
  };
  for (const [form, args] of Object.entries(saved))
    it(`reads ${form}`, async () => assert.deepEqual(await cells(...args), PORTS));

  it('keeps empty cells, repeated titles, inch signs and short rows', async () => {
    const rows = await cells('\tn\tn\na\t\t5" nail\nb\t2', 'a.tsv');
    assert.deepEqual(rows, [
      ['', 'n', 'n'],
      ['a', '', '5" nail'],
      ['b', '2', ''],
    ]);
  });

  it('picks columns by their titles', async () => {
    assert.deepEqual(await cells('a,b\n1,2', 'a.csv', '{ columns: { b: "B" } }'), [['B'], ['2']]);
  });

  const faults = {
    'a row that is too long': ['a,b\n1,2\n\n1,2,3', /a\.csv:4: error: This row has 3 cells/],
    'a title above the header': ['Ports\na;b\n1;2', /a\.csv:1: error: .*title/],
    'an open quote': ['a,b\n1,"2', /a\.csv:2: error: .*never closed/],
  };
  for (const [fault, [text, message]] of Object.entries(faults))
    it(`refuses ${fault}`, () => assert.rejects(cells(text), message));
});
