export const LessonsButton = () => null;
export const LessonPane = () => null;
