import { Component, type ReactNode } from 'react';
import { Failure } from '../ui/states.js';

/** Keeps a screen that fails to draw from taking the navigation with it. */
export class Boundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(cause: unknown): { error: Error } {
    return { error: new Error(String(cause)) };
  }

  override render(): ReactNode {
    const { error } = this.state;
    return error ? <Failure error={error} retry={() => this.setState({ error: undefined })} /> : this.props.children;
  }
}
