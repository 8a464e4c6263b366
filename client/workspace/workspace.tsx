import { CircleAlert } from "lucide";
import type { VNode } from "preact";
import { panelRoute } from "../state/workspace/params.ts";
import { openedSolve, panel } from "../state/workspace/place.ts";
import { revision, savedNetwork } from "../state/workspace/revision.ts";
import { Button } from "../ui/button.tsx";
import { Icon } from "../ui/icon.tsx";
import { Link } from "../ui/link.tsx";
import { Empty, Loading } from "../ui/status.tsx";
import { SECTIONS, sectionOf } from "./sections.ts";
import { SidePanel } from "./side-panel.tsx";
import { Stage } from "./stage/stage.tsx";

export function Workspace(): VNode {
  const failed = [openedSolve, savedNetwork, revision].find(({ error }) => error.value);
  if (failed) {
    return (
      <Empty icon={CircleAlert} title="This could not be opened">
        <p role="alert">{failed.error.value?.message}</p>
        <div class="row">
          <Button onClick={failed.reload}>Try again</Button>
          <Link to={{ page: "networks" }} class="button">
            Go to the networks
          </Link>
        </div>
      </Empty>
    );
  }
  if (!panel.value || !revision.data.value) return <Loading>Opening the network…</Loading>;
  const current = sectionOf(panel.value);
  return (
    <div class="workspace">
      <nav class="rail" aria-label="Questions">
        {SECTIONS.map((section) => (
          <Link
            key={section.label}
            to={panelRoute(section.tabs[0][0])}
            current={section === current}
          >
            <Icon of={section.icon} />
            {section.label}
          </Link>
        ))}
      </nav>
      <SidePanel key={panel.value} panel={panel.value} />
      <Stage key={revision.data.value.networkId} />
    </div>
  );
}
