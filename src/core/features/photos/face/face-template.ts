import { parseLandmarkList } from '../../../model/landmark-list.ts';
import { plainTemplate, type LandmarkPair, type Template } from '../../../model/template.ts';

/** The 189 points of WebMorph's FRL template. Left and right are the picture's, not the person's. */
export const FACE_POINTS = 189;

/** A part's name, then its landmarks on the left and their counterparts on the right. One list alone is the midline. */
const PARTS = [
  ['pupil', '1', '2'],
  ['iris', '3:10', '11,18:12'],
  ['outer eye corner', '19', '28'],
  ['upper eyelid', '20:22', '27:25'],
  ['inner eye corner', '23', '24'],
  ['lower eyelid', '29:31', '34:32'],
  ['eyelid crease', '35:39', '44:40'],
  ['under eye', '45:47', '50:48'],
  ['nose side', '51:55', '57:61'],
  ['nose base', '56'],
  ['nostril', '62:66,180,181', '67:71,183,182'],
  ['brow', '72:77,84,85', '83:78,87,86'],
  ['mouth corner', '88', '94'],
  ['upper lip', '89,90', '93,92'],
  ['upper lip middle', '91'],
  ['upper lip inside', '95,96', '99,98'],
  ['upper lip inside middle', '97'],
  ['lower lip inside', '100,101', '104,103'],
  ['lower lip inside middle', '102'],
  ['lower lip', '105,106', '109,108'],
  ['lower lip middle', '107'],
  ['face side', '110,186,111,187,112', '113,188,114,189,115'],
  ['ear', '116:120', '121:125'],
  ['jaw', '126:129', '134:131'],
  ['chin', '130'],
  ['hairline', '135:139', '145:141'],
  ['hairline middle', '140'],
  ['neck', '146,184', '158,185'],
  ['halo', '147:151', '157:153'],
  ['halo top', '152'],
  ['smile line', '159:161', '162:164'],
  ['cheekbone', '165:167', '168:170'],
  ['philtrum', '171,172', '173,174'],
  ['chin cleft', '175,176'],
  ['chin crease', '177', '179'],
  ['chin crease middle', '178'],
];

const LINES = `3:10,3 11:18,11 19:23 24:28 19,29:31,23 24,32:34,28 35:39 40:44 45:47 48:50 51:56 57:61,56
  62:66,180,181,56 67:71,183,182,56 72:77 78:83 72,84,85,77 78,86,87,83 88:94 88,95:99,94 88,100:104,94 88,105:109,94
  110,186,111,187,112 113,188,114,189,115 110,116:120,112 113,121:125,115 110,135:145,113 146:158 159:161 162:164
  165:167 168:170 171,172 173,174 175,176 177:179 127,146 133,158 146,184,185,158 112,126:134,115`;

const FEATURES = {
  face: '110:115,126:145,186:189',
  eyes: '1,2,19:34',
  'left eye': '1,19:23,29:31',
  'right eye': '2,24:28,32:34',
  irises: '1:18',
  brows: '72:87',
  nose: '51:71,180:183',
  mouth: '88:109',
  ears: '110:125,186:189',
  neck: '127:133,146,158,184,185',
  halo: '146:158',
  creases: '35:50,159:179',
};

const listed = (list: string) => parseLandmarkList(list, FACE_POINTS);

export function faceTemplate(): Template {
  const landmarks = [...plainTemplate(FACE_POINTS).landmarks];
  const pairs = PARTS.flatMap(([part, ...lists]) => {
    const sides = lists.map(listed);
    sides.forEach((side, hand) =>
      side.forEach((landmark, at) => {
        const words = [sides.length > 1 && ['left', 'right'][hand], part, side.length > 1 && at + 1];
        landmarks[landmark] = { name: words.filter(Boolean).join(' '), kind: 'fixed' };
      }),
    );
    return (sides[1] ?? []).map((right, at): LandmarkPair => [sides[0][at], right]);
  });
  const links = LINES.split(/\s+/)
    .map(listed)
    .flatMap((line) => line.slice(1).map((to, at): LandmarkPair => [line[at], to]));
  const groups = Object.entries(FEATURES).map(([name, list]) => ({ name, landmarks: listed(list) }));
  return { landmarks, pairs, links, groups, curves: [], measurements: [] };
}

/** Whether a template is the face's, by its length and most of its lines. A TEM file holds no more than these. */
export function isFaceTemplate({ landmarks, links }: Template): boolean {
  if (landmarks.length !== FACE_POINTS) return false;
  const key = ([a, b]: LandmarkPair) => Math.min(a, b) * FACE_POINTS + Math.max(a, b);
  const own = new Set(links.map(key));
  const known = faceTemplate().links;
  return known.filter((link) => own.has(key(link))).length > 0.75 * known.length;
}

/** A face template with the names, pairs and features that it lacks. Any other template is given back as it is. */
export function withFaceFeatures(template: Template): Template {
  if (!isFaceTemplate(template)) return template;
  const face = faceTemplate();
  const isUnnamed = template.landmarks.every(({ name }, at) => name === `${at + 1}`);
  return {
    ...template,
    landmarks: template.landmarks.map((landmark, at) =>
      isUnnamed ? { ...landmark, name: face.landmarks[at].name } : landmark,
    ),
    pairs: template.pairs.length > 0 ? template.pairs : face.pairs,
    groups: [
      ...template.groups,
      ...face.groups.filter(({ name }) => !template.groups.some((own) => own.name === name)),
    ],
  };
}
