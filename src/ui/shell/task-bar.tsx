import { useTasks } from '../../store/engine/tasks.ts';
import { Button } from '../controls/index.ts';

const timeLeft = (seconds: number) =>
  seconds < 90 ? `${Math.ceil(seconds)} s left` : `${Math.round(seconds / 60)} min left`;

/** Always the same height, so that the view does not jump when work starts. */
export function TaskBar() {
  const tasks = useTasks((state) => state.tasks);
  return (
    <footer className="task-bar">
      {tasks.map(({ id, label, done, secondsLeft, cancel }) => (
        <div key={id} className="task">
          <span className="clipped">{label}</span>
          <progress aria-label={label} value={done} />
          {secondsLeft !== undefined && <span className="muted">{timeLeft(secondsLeft)}</span>}
          <Button onClick={cancel}>Cancel</Button>
        </div>
      ))}
      {tasks.length === 0 && <span className="muted clipped">Your files stay on this computer.</span>}
      <span className="spacer" />
      <span className="muted">
        <kbd>?</kbd> keys and mouse
      </span>
    </footer>
  );
}
