export {
  loadStudy,
  type ReplayOptions,
  replayArchive,
  runStudy,
  type StudyDefinition,
  type StudyOptions,
  type StudySummary,
  verifyArchive,
} from "../study/library/index.ts";
