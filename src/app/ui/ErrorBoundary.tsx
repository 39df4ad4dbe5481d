import { Component, type ReactNode } from "react";
import { Button } from "./Button.tsx";
import { Placeholder } from "./Placeholder.tsx";

export class ErrorBoundary extends Component<{ title: string; children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override render(): ReactNode {
    if (!this.state.failed) return this.props.children;
    return (
      <Placeholder
        title={this.props.title}
        text="Part of the site may not have loaded. Check your connection, export any plan that you want to keep, and reload."
      >
        <Button onClick={() => location.reload()}>Reload</Button>
      </Placeholder>
    );
  }
}
