import { useState } from 'react';
import { alignmentParams, type AlignmentOptions } from '../../../../core/features/align/params.ts';
import { withTemplateParts } from '../../../../core/features/digitise/renumbering.ts';
import { addPairs } from '../../../../core/features/digitise/template-edits.ts';
import { formatPairList, parsePairList } from '../../../../core/model/landmark-list.ts';
import { sameSource } from '../../../../core/model/sameness.ts';
import { landmarkKeys } from '../../../../core/model/template.ts';
import { editStudy, useSettings, useStudy } from '../../../../store/document/project.ts';
import { changeAlignment } from '../../../../store/features/align/aligned.ts';
import { More, ParamFields, Select, TextField } from '../../../controls/index.ts';

function PairsField() {
  const { pairs, landmarks } = useStudy().template;
  function change(text: string) {
    const typed = parsePairList(text, landmarks.length);
    editStudy('set pairs', (study) => addPairs(withTemplateParts(study, { pairs: [] }), typed));
  }
  return (
    <TextField
      label="Left-right pairs"
      tip="The template's pairs. The Template workspace of Digitise can suggest them."
      placeholder="5-9,6-10"
      value={formatPairList(pairs)}
      onChange={change}
    />
  );
}

const RARE = ['reflect', 'tangent', 'use', 'leaveOut', 'orientation', 'orientBy'] as const;

export function ProcrustesOptions() {
  const settings = useSettings('alignment');
  const { dims, template } = useStudy();
  const [unusual] = useState(RARE.some((key) => !sameSource(settings[key], alignmentParams[key].initial)));
  const paired = template.pairs.length > 0;
  function change(fields: Partial<AlignmentOptions>, label: string) {
    const needsLandmarks = fields.orientation === 'landmarks' && settings.orientBy.length === 0;
    changeAlignment(label, needsLandmarks ? { ...fields, orientBy: landmarkKeys(template).slice(0, dims) } : fields);
  }
  return (
    <>
      <ParamFields params={alignmentParams} values={settings} only={['scale']} onChange={change} />
      <Select
        label="Symmetry"
        tip={paired ? alignmentParams.asymmetry.help : 'Needs left-right pairs: see More.'}
        value={settings.symmetric ? 'symmetric' : settings.asymmetry ? 'measure' : 'ignore'}
        options={[
          { value: 'ignore', label: 'Ignore' },
          { value: 'measure', label: 'Measure asymmetry', disabled: !paired },
          { value: 'symmetric', label: alignmentParams.symmetric.label, disabled: !paired },
        ]}
        onChange={(mode) =>
          change({ asymmetry: mode === 'measure', symmetric: mode === 'symmetric' }, 'change symmetry')
        }
      />
      <More open={unusual}>
        <ParamFields params={alignmentParams} values={settings} only={RARE} onChange={change} />
        <PairsField />
      </More>
    </>
  );
}
