import { useState } from 'react';
import { addPairs } from '../../core/digitising/relation-edits.ts';
import { withTemplateParts } from '../../core/digitising/renumbering.ts';
import { formatPairList, parsePairList } from '../../core/model/landmark-list.ts';
import type { AlignmentSettings } from '../../core/model/sections/alignment.ts';
import { listedNames } from '../../core/model/wording.ts';
import { editStudy, useSettings, useStudy } from '../../store/project.ts';
import { Button, Callout, Checkbox, LandmarkListField, More, Select, TextField } from '../controls/index.ts';
import { changeAlignment } from './alignment-settings.ts';

type ListSetting = 'use' | 'leaveOut' | 'orientBy';

function LandmarksSetting({
  setting,
  ...labels
}: {
  setting: ListSetting;
  label: string;
  tip: string;
  placeholder: string;
}) {
  const names = useStudy().template.landmarks.map(({ name }) => name);
  const chosen = useSettings('alignment')[setting];
  const gone = chosen.filter((name) => !names.includes(name));
  const landmarks = chosen.map((name) => names.indexOf(name)).filter((landmark) => landmark >= 0);
  const change = (list: readonly number[]) =>
    changeAlignment(`change "${labels.label}"`, { [setting]: list.map((landmark) => names[landmark]) });
  return (
    <>
      <LandmarkListField {...labels} count={names.length} value={landmarks} onChange={change} />
      {gone.length > 0 && (
        <Callout tone="warning">
          The template no longer has {listedNames(gone)}.
          <Button onClick={() => change(landmarks)}>Go on without</Button>
        </Callout>
      )}
    </>
  );
}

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

function symmetryOf({ symmetric, asymmetry }: AlignmentSettings) {
  return symmetric ? 'symmetric' : asymmetry ? 'measure' : 'ignore';
}

export function ProcrustesOptions() {
  const settings = useSettings('alignment');
  const { dims, template } = useStudy();
  const { scale, reflect, tangent, use, leaveOut, orientation, orientBy } = settings;
  const [unusual] = useState(reflect || tangent || use.length + leaveOut.length > 0 || orientation !== 'digitised');
  const paired = template.pairs.length > 0;
  function orient(chosen: AlignmentSettings['orientation']) {
    const firstFew = template.landmarks.slice(0, dims).map(({ name }) => name);
    return changeAlignment('change the orientation', {
      orientation: chosen,
      orientBy: orientBy.length > 0 ? orientBy : firstFew,
    });
  }
  return (
    <>
      <Checkbox
        label="Scale to unit centroid size"
        tip="Turn it off to keep size, and analyse form instead of shape."
        value={scale}
        onChange={(value) => changeAlignment('change scaling', { scale: value })}
      />
      <Select
        label="Symmetry"
        tip={
          paired
            ? 'Object symmetry: aligns the specimens together with their relabelled mirror images.'
            : 'Needs left-right pairs: see More.'
        }
        value={symmetryOf(settings)}
        options={[
          { value: 'ignore', label: 'Ignore' },
          { value: 'measure', label: 'Measure asymmetry', disabled: !paired },
          { value: 'symmetric', label: 'Symmetric component', disabled: !paired },
        ]}
        onChange={(mode) =>
          changeAlignment('change symmetry', { asymmetry: mode === 'measure', symmetric: mode === 'symmetric' })
        }
      />
      <More open={unusual}>
        <Checkbox
          label="Allow reflection"
          tip="Mirrors the specimens that fit better so, such as left and right bones in one study."
          value={reflect}
          onChange={(value) => changeAlignment('change reflection', { reflect: value })}
        />
        <Checkbox
          label="Project onto the tangent space"
          tip="Orthogonal projection at the mean shape. Needs unit size."
          disabled={!scale}
          value={tangent && scale}
          onChange={(value) => changeAlignment('change the tangent projection', { tangent: value })}
        />
        <LandmarksSetting
          setting="use"
          label="Align on"
          placeholder="all"
          tip="Superimposes on these landmarks, such as 1:5,20, and carries the rest along."
        />
        <LandmarksSetting
          setting="leaveOut"
          label="Leave out"
          placeholder="none"
          tip="The aligned set, and every analysis of it, goes without these landmarks."
        />
        <PairsField />
        <Select
          label="Orientation"
          tip="How the aligned set lies. It changes no distance and no test."
          value={orientation}
          options={[
            { value: 'digitised', label: 'As digitised' },
            { value: 'principal', label: 'Principal axes' },
            { value: 'landmarks', label: `By ${dims === 3 ? 'three' : 'two'} landmarks` },
          ]}
          onChange={orient}
        />
        {orientation === 'landmarks' && (
          <LandmarksSetting
            setting="orientBy"
            label="Orient by"
            placeholder={dims === 3 ? '1,2,3' : '1,2'}
            tip={`The x axis runs from the first to the second${dims === 3 ? ', and the third lies in the xy-plane' : ''}.`}
          />
        )}
      </More>
    </>
  );
}
