import { Share2 } from "lucide-react";
import { useStore } from "zustand";
import { Button } from "../widgets/button";
import { useDownload } from "../widgets/use-download";
import { embedded, openShare, shareStore } from "./store";
import "./embed.css";

const loadDialog = () => import("./share-dialog");
const loadExit = () => import("./embed-exit");
const loadBanners = () => import("./banners");

function useBanners() {
  const news = useStore(shareStore, (now) => now.held ?? now.refusal ?? now.offline);
  return useDownload(loadBanners, news !== undefined).module;
}

export function ShareButton() {
  const banners = useBanners();
  return (
    <>
      <Button
        icon={Share2}
        label="Share"
        labelled="wide"
        title="A link, an embed, a report or an animation"
        onClick={() => openShare("link")}
      />
      {banners && <banners.OfflineSign />}
    </>
  );
}

/** Also holds the dialog, which a lesson can open as well. */
export function ShareBanners() {
  const banners = useBanners();
  const exit = useDownload(loadExit, embedded).module;
  const tab = useStore(shareStore, (state) => state.tab);
  const { module: dialog, failed } = useDownload(loadDialog, tab !== undefined);
  return (
    <>
      {exit && <exit.EmbedExit />}
      {banners && <banners.Banners />}
      {tab && dialog && <dialog.ShareDialog tab={tab} />}
      {tab && failed && (
        <p className="strip caution" role="alert">
          Sharing could not be downloaded. Check the connection and reload.
        </p>
      )}
    </>
  );
}
