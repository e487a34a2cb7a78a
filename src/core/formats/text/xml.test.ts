import { expect, test } from 'vitest';
import { xmlElements } from './xml.ts';

async function elementsOf(pieces, ...names) {
  const elements = [];
  for await (const element of xmlElements(pieces, names, 'f.xml')) elements.push(element);
  return elements;
}

test('elements come whole and with their lines, wherever the text is cut', async () => {
  const text = '<all>\r\n<!-- <box/> -->\r\n<p:Box\r\n p:Top="1 &gt; 0">a&#228;<part x=\'2\'/>b</p:Box>\r<box/></all>';
  const part = { name: 'part', attributes: { x: '2' }, children: [], text: '', line: 4 };
  for (const pieces of [[text], [...text]])
    expect(await elementsOf(pieces, 'box')).toEqual([
      { name: 'box', attributes: { top: '1 > 0' }, children: [part], text: 'aäb', line: 3 },
      { name: 'box', attributes: {}, children: [], text: '', line: 5 },
    ]);
});

test.each([
  [
    'a declared entity',
    '<!DOCTYPE a [<!ENTITY b "ha"><!ENTITY c "&b;&b;">]>\n<a>&c;</a>',
    'line 2: the XML is damaged: undefined entity.',
  ],
  ['an entity in another file', '<!DOCTYPE a [<!ENTITY b SYSTEM "b.txt">]><a>&b;</a>', 'undefined entity'],
  ['an unclosed element', '<a>\n<b>\n</a>', 'line 3: the XML is damaged: unexpected close tag.'],
  ['an early end', '<a>\n<b/>\n', 'f.xml, line 3: the file ends before </a>.'],
  ['deep nesting', '<b>'.repeat(100), 'levels of nesting'],
  ['an endless element', `<a>${'<b/>'.repeat(1_000_000)}</a>`, 'elements within one XML element'],
])('%s is refused', (_, text, message) => expect(elementsOf([text], 'a')).rejects.toThrow(message));
