// All that is fetched when a lesson is first wanted.
export { LessonView } from "./lesson-view";
export { reopen } from "./open";
export { Refusal, Shelf } from "./shelf";
