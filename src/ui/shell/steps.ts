import { ChartScatter, Clapperboard, Crosshair, Layers } from 'lucide-react';

export const STEPS = [
  { step: 'digitise', label: 'Digitise', icon: Crosshair, tip: 'Place and move landmarks' },
  { step: 'align', label: 'Align', icon: Layers, tip: 'Superimpose, slide and find mistakes' },
  { step: 'explore', label: 'Explore', icon: ChartScatter, tip: 'Walk the morphospace and test it' },
  { step: 'record', label: 'Record', icon: Clapperboard, tip: 'Make movies and figures' },
] as const;
