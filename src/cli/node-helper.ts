import { workerData } from "node:worker_threads";
import { serveAsHelper, type HelperSetup } from "../compute/fork-join";

await serveAsHelper(workerData as HelperSetup);
