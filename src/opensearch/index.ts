export { publish } from './publish.js';
export { connect } from './remote-index.js';
export type {
  ConnectOptions,
  OpenSearchClient,
  PublishOptions,
  PublishProgress,
  RejectedDocument,
  RemoteIndex,
} from './types.js';
