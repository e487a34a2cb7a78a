import { TriangleAlert } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { useProject } from '../../store/document/project.ts';
import { messageOf } from '../../store/engine/notices.ts';
import { Button, Empty } from '../controls/index.ts';

/** Keeps a fault in one panel from taking the app, and with it the menus that save the study. */
export class FaultBoundary extends Component<{ children: ReactNode; resetKey?: unknown }, { message?: string }> {
  override state: { message?: string } = {};
  #stop?: () => void;

  static getDerivedStateFromError(error: unknown) {
    return { message: messageOf(error) };
  }

  readonly #retry = () => this.state.message !== undefined && this.setState({ message: undefined });

  override componentDidMount() {
    this.#stop = useProject.subscribe(this.#retry);
  }

  override componentDidUpdate({ resetKey }: this['props']) {
    if (resetKey !== this.props.resetKey) this.#retry();
  }

  override componentWillUnmount() {
    this.#stop?.();
  }

  override render() {
    if (this.state.message === undefined) return this.props.children;
    return (
      <Empty icon={TriangleAlert} title="This panel could not be shown">
        <p role="alert">{this.state.message}</p>
        <p>Your study is intact.</p>
        <Button onClick={this.#retry}>Try again</Button>
      </Empty>
    );
  }
}
