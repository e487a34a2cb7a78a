import { useEffect, useLayoutEffect, useRef, useState, type ReactNode, type RefObject } from 'react';

/** An element's inner size in CSS pixels; zero until it is laid out. */
export function useSize(element: RefObject<Element | null>): { width: number; height: number } {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) }),
    );
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return size;
}

interface LongListProps {
  label: string;
  count: number;
  /** In pixels. Default: 28. */
  rowHeight?: number;
  /** A row to keep in sight. */
  current?: number;
  row(index: number): ReactNode;
}

const SPARE_ROWS = 8;

/** Fills the height that it is given, and holds only the rows in sight. */
export function LongList({ label, count, rowHeight = 28, current = -1, row }: LongListProps) {
  const element = useRef<HTMLDivElement>(null);
  const { height } = useSize(element);
  const [top, setTop] = useState(0);

  useEffect(() => {
    const list = element.current;
    if (!list || current < 0 || height === 0) return;
    const margin = Math.min(rowHeight, Math.max(0, (height - rowHeight) / 2));
    const lowest = (current + 1) * rowHeight + margin - height;
    list.scrollTop = Math.max(lowest, Math.min(list.scrollTop, current * rowHeight - margin));
  }, [current, rowHeight, height]);

  const first = Math.max(0, Math.min(Math.floor(top / rowHeight), count - Math.ceil(height / rowHeight)) - SPARE_ROWS);
  const end = Math.min(count, Math.ceil((top + height) / rowHeight) + SPARE_ROWS);
  return (
    <div ref={element} className="long-list" onScroll={(event) => setTop(event.currentTarget.scrollTop)}>
      <ul aria-label={label} style={{ height: count * rowHeight }}>
        {Array.from({ length: end - first }, (_, at) => first + at).map((index) => (
          <li
            key={index}
            aria-setsize={count}
            aria-posinset={index + 1}
            style={{ top: index * rowHeight, height: rowHeight }}
          >
            {row(index)}
          </li>
        ))}
      </ul>
    </div>
  );
}
