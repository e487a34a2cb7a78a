import { ownLandmarks } from '../../../core/features/digitise/curve-slots.ts';
import { curveHandles, reverseOnSpecimen } from '../../../core/features/digitise/specimen-curves.ts';
import { landmarksOfKind } from '../../../core/model/template.ts';
import {
  acceptSuggestions,
  chooseTool,
  chooseToPlace,
  commit,
  deleteLandmarks,
  setHandles,
} from '../../../store/features/digitise/actions.ts';
import { currentShown, type ShownSpecimen } from '../../../store/features/digitise/shown-specimen.ts';
import { useDigitiser, useToolForm } from '../../../store/features/digitise/state.ts';
import { spreadParams, spreadSurfacePoints } from '../../../store/features/digitise/template-edits.ts';
import { usePreferencesForm } from '../../../store/view/preferences.ts';
import { progressOf } from '../../../store/view/specimen-list.ts';
import {
  Button,
  Checkbox,
  Hint,
  More,
  ParamFields,
  Row,
  Section,
  Segmented,
  Select,
  useLocalForm,
} from '../../controls/index.ts';

function PlaceOptions({ shown }: { shown: ShownSpecimen }) {
  const aids = usePreferencesForm();
  const { points, warped, mirrored } = shown.suggestions;
  return (
    <>
      <Button
        wide
        disabled={points.size === 0}
        keys="Shift+Enter"
        tip={`Rings are suggestions: the mean shape ${warped ? 'warped' : 'fitted'} to your points. They are not data until you accept or drag them.`}
        onClick={() => acceptSuggestions(shown)}
      >
        {points.size > 0 ? `Accept all ${points.size} suggestions` : 'No suggestions'}
      </Button>
      {mirrored && <Hint>The rings are mirrored: this specimen fits the others best as one of the other side.</Hint>}
      {points.size > 0 && !warped && (
        <Hint>Your points lie close together or nearly in a plane. One far from them will help most.</Hint>
      )}
      {warped && points.size > progressOf(shown.specimen).placed && (
        <Hint>Most points are still guesses. Rings far from your clicks are the least sure.</Hint>
      )}
      <More>
        <ParamFields {...aids} only={['suggestions', 'inset', 'follow']} />
      </More>
    </>
  );
}

function CurveOptions({ shown }: { shown: ShownSpecimen }) {
  const { specimen, template } = shown;
  const form = useToolForm();
  const curve = useDigitiser((state) => state.curve ?? -1);
  const handles = curve < 0 ? undefined : curveHandles(specimen, template, curve);
  function reverse() {
    commit(shown, `reverse ${template.curves[curve].name}`, reverseOnSpecimen(specimen, template, curve, shown.index));
  }
  function redraw() {
    deleteLandmarks(shown, ownLandmarks(template, curve));
    const emptied = currentShown();
    if (emptied) chooseToPlace(emptied, template.curves[curve].landmarks[1]);
  }
  return (
    <>
      <ParamFields {...form} only={['semilandmarks', 'closed']} />
      {template.curves.length > 0 && (
        <>
          <Select
            label="Curve"
            tip="The curve that the buttons act on"
            value={curve}
            options={template.curves.map(({ name }, value) => ({ value, label: name }))}
            onChange={(value) => useDigitiser.setState({ curve: value })}
          />
          <Row>
            <Button wide disabled={curve < 0} tip="Draw it anew on this specimen" onClick={redraw}>
              Redraw
            </Button>
            <Button
              wide
              disabled={!handles}
              tip="It runs the wrong way on this specimen. Named landmarks stay where they are"
              onClick={reverse}
            >
              Reverse
            </Button>
            <Button
              wide
              disabled={!handles}
              tip="Space its semilandmarks evenly on this specimen"
              onClick={() => handles && setHandles(shown, 'space', curve, handles)}
            >
              Space evenly
            </Button>
          </Row>
        </>
      )}
    </>
  );
}

function SpreadOptions({ shown }: { shown: ShownSpecimen }) {
  const spread = useLocalForm(spreadParams);
  const painted = useDigitiser((state) => state.region?.includes(1) ?? false);
  const present = landmarksOfKind(shown.template, 'surface').length;
  return (
    <>
      <ParamFields {...useToolForm()} only={['brush']} />
      <ParamFields
        {...spread}
        live={{ replace: { label: `Replace the ${present} there are`, hidden: present === 0 } }}
      />
      <Row>
        <Button
          wide
          variant="primary"
          disabled={!shown.index}
          onClick={() => spreadSurfacePoints(shown, spread.values)}
        >
          {painted ? 'Spread over the paint' : 'Spread over the mesh'}
        </Button>
        <Button disabled={!painted} onClick={() => useDigitiser.setState({ region: undefined })}>
          Clear paint
        </Button>
      </Row>
      <Hint>Spread them on one specimen, then carry them to the others in the Patch tab.</Hint>
    </>
  );
}

export function ToolSection({ shown }: { shown: ShownSpecimen }) {
  const onMesh = shown.specimen.surface?.kind === 'mesh';
  const tool = useDigitiser((state) => state.tool);
  const free = useDigitiser((state) => state.free);
  return (
    <Section>
      <Segmented
        bare
        label="Tool"
        tip=""
        value={tool}
        onChange={chooseTool}
        options={[
          { value: 'select', label: 'Select', tip: 'Select and drag landmarks (Esc)' },
          { value: 'place', label: 'Place', tip: 'Each click sets the next landmark (P)' },
          { value: 'curve', label: 'Curve', tip: 'Draw curves and edit their handles (C)' },
          { value: 'paint', label: 'Surface', tip: 'Spread surface semilandmarks (B)', disabled: !onMesh },
        ]}
      />
      {tool === 'select' && onMesh && (
        <Checkbox
          label="Keep landmarks on the surface"
          tip="Without this, or with Alt held, they move in the view plane"
          value={!free}
          onChange={(kept) => useDigitiser.setState({ free: !kept })}
        />
      )}
      {tool === 'place' && <PlaceOptions shown={shown} />}
      {tool === 'curve' && <CurveOptions shown={shown} />}
      {tool === 'paint' && <SpreadOptions shown={shown} />}
    </Section>
  );
}
