import { Trash2 } from 'lucide-react';
import type { MouseEvent, ReactNode } from 'react';
import { selectLandmarkIndices, useSelection } from '../../../../store/view/selection.ts';
import { IconButton, LongList } from '../../../controls/index.ts';

export interface Item {
  readonly name: string;
  /** What a click on its row selects. */
  readonly landmarks: readonly number[];
}

export const useSelected = (): readonly number[] => useSelection((state) => state.landmarks);

/** The item whose landmarks are just the selected ones, or -1. */
export function chosenAmong(items: readonly Item[], selected: readonly number[]): number {
  const wanted = selected.join();
  return items.findIndex(({ landmarks }) => landmarks[0] === selected[0] && [...new Set(landmarks)].join() === wanted);
}

interface ItemRowProps {
  lead?: ReactNode;
  name: string;
  note?: ReactNode;
  tip?: string;
  chosen: boolean;
  onClick(event: MouseEvent): void;
  onRemove?(): void;
}

export function ItemRow({ lead, name, note, tip, chosen, onClick, onRemove }: ItemRowProps) {
  return (
    <div className={chosen ? 'list-row template-item chosen' : 'list-row template-item'}>
      {lead}
      <button type="button" aria-pressed={chosen} title={tip ?? name} onClick={onClick}>
        <span className="clipped">{name}</span>
        <span className="spacer" />
        <span className="count">{note}</span>
      </button>
      {onRemove && <IconButton icon={Trash2} label={`Remove ${name}`} onClick={onRemove} />}
    </div>
  );
}

interface ItemListProps {
  label: string;
  items: readonly Item[];
  lead?(index: number): ReactNode;
  note(item: Item): ReactNode;
  onRemove?(index: number): void;
}

/** Curves, pairs, links, groups or measurements. Choosing one selects its landmarks, which shows it in the view. */
export function ItemList({ label, items, lead, note, onRemove }: ItemListProps) {
  const chosen = chosenAmong(items, useSelected());
  return (
    <LongList
      label={label}
      count={items.length}
      current={chosen}
      row={(index) => (
        <ItemRow
          name={items[index].name}
          lead={lead?.(index)}
          note={note(items[index])}
          chosen={index === chosen}
          onClick={() => selectLandmarkIndices([...new Set(items[index].landmarks)])}
          onRemove={onRemove && (() => onRemove(index))}
        />
      )}
    />
  );
}
