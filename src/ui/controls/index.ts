export { Button, IconButton, Tip } from './button.tsx';
export { closeDialog, Dialog, showDialog } from './dialog.tsx';
export { pickFiles, saveFile, saveMade } from './disk.ts';
export {
  Checkbox,
  ColourField,
  Field,
  LandmarkListField,
  NumberField,
  Segmented,
  Select,
  Slider,
  TextField,
} from './fields.tsx';
export { Callout, Empty, Facts, Floating, Hint, More, Row, Section, Warnings } from './layout.tsx';
export { LongList, useSize } from './long-list.tsx';
export { Menu, Popover, type MenuItem } from './menu.tsx';
export { ParamFields, useLocalForm, type ChangeParams, type LiveFields } from './param-fields.tsx';
export { FactorSwitches, LandmarksField, PairsField } from './study-fields.tsx';
