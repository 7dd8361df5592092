import { Component, Suspense, type ReactNode } from "react";
import { Button } from "./button";
import { messageOf } from "./format";
import { Notice } from "./notice";

interface GuardProps {
  /** Shown while lazy content loads. */
  readonly loading?: ReactNode;
  /** Shown in place of the message if the content fails. */
  readonly failed?: ReactNode;
  readonly children: ReactNode;
}

/** Keeps a part that is loading, or has failed, from taking the notebook down with it. */
export class Guard extends Component<GuardProps, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    const { loading, failed, children } = this.props;
    if (this.state.failure === undefined) return <Suspense fallback={loading}>{children}</Suspense>;
    return (
      failed ?? (
        <Notice
          flush
          tone="error"
          hint={this.state.failure}
          actions={<Button onClick={() => location.reload()}>Reload</Button>}
        >
          This part of the page could not be shown.
        </Notice>
      )
    );
  }
}
