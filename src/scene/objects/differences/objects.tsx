import { useLayoutEffect, useState } from 'react';
import type { Configuration } from '../../../core/model/configuration.ts';
import { Shown } from '../components.tsx';
import { Arrows, type ArrowStyle } from './arrows.ts';

export function DisplacementArrows({ from, to, ...style }: ArrowStyle & { from: Configuration; to: Configuration }) {
  const [object] = useState(() => new Arrows());
  const { magnify, colour, radius } = style;
  useLayoutEffect(
    () => void object.set(from, to, { magnify, colour, radius }),
    [object, from, to, magnify, colour, radius],
  );
  return <Shown object={object} />;
}
