import { serveAsHelper, type HelperSetup } from "./fork-join";

self.onmessage = ({ data }: MessageEvent<HelperSetup>) => {
  serveAsHelper(data, () => self.postMessage("ready")).catch(reportError);
};
