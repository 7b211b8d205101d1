import { useStore } from "zustand";
import { Dialog } from "../widgets/dialog";
import { Tabs } from "../widgets/tabs";
import { useDownload } from "../widgets/use-download";
import { LinkPanel } from "./link/link-panel";
import { openShare, shareStore, type ShareTab } from "./store";
import "./share.css";

const TABS = { link: "Link", embed: "Embed", report: "Report", animation: "Animation" };

const OFFLINE = {
  saving: "Saving Tabinitio for use offline…",
  ready: "Tabinitio is saved on this device, and works offline.",
  failed: "Tabinitio could not be saved for use offline. It will try again on the next visit.",
};

const loadPanels = () => import("./file-panels");

export function ShareDialog({ tab }: { tab: ShareTab }) {
  const offline = useStore(shareStore, (state) => state.offline);
  const isLink = tab === "link" || tab === "embed";
  const { module: panels, failed } = useDownload(loadPanels, !isLink);
  return (
    <Dialog
      title="Share"
      className="share-dialog"
      footer={<p>Nothing is uploaded. {offline && OFFLINE[offline]}</p>}
      onClose={() => shareStore.setState({ tab: undefined })}
    >
      <Tabs label="Ways to share" tabs={TABS} current={tab} onChoose={openShare} />
      <div id={tab} role="tabpanel" aria-label={TABS[tab]} className="share-panel">
        {isLink && <LinkPanel embed={tab === "embed"} />}
        {tab === "report" && panels && <panels.ReportPanel />}
        {tab === "animation" && panels && <panels.AnimationPanel />}
        {!isLink && failed && <p role="alert">This part could not be downloaded.</p>}
      </div>
    </Dialog>
  );
}
