// What a manifest gives a container, in one shape for Kubernetes and Compose.
import type { Position } from '../../../sources/contract/position.js';
import type { Fault } from '../../../sources/contract/source.js';

/** A line of a manifest. */
export interface Place extends Position {
  readonly name: string;
}

/** A text that a container gets. */
export interface Given {
  /** For one that is unknown: where it will come from, so that a change of that shows in a diff. */
  readonly text: string;
  readonly place: Place;
  readonly unknown?: boolean;
  readonly secret?: boolean;
  /** The text before other variables were put in. It holds no secret of theirs. */
  readonly written?: string;
  /** The variables that the shell which deploys it must have. */
  readonly needs?: readonly string[];
}

export interface GivenVariable extends Given {
  readonly name: string;
}

/** A file whose content stands in a manifest. */
export interface Content {
  readonly bytes: Uint8Array;
  /** The place in the manifest of a position in the content. */
  placeOf(position?: Position): Place;
}

/** What lies at a path of the container. It covers all beneath that path, but for a longer mount. */
export type Mount = {
  readonly target: string;
  readonly place: Place;
  readonly secret?: boolean;
  readonly bySubPath?: boolean;
  /** For one that is unknown: where it will come from, so that a change of that shows in a diff. */
  readonly from?: string;
} & (
  | { readonly kind: 'folder' | 'unknown' }
  | { readonly kind: 'file'; readonly content: Content }
  | { readonly kind: 'bind'; readonly source: string }
);

/** Variables that cannot be listed: any whose name starts with `prefix`. */
export interface Hidden {
  readonly prefix: string;
  /** Where they will come from: `Secret/db`, or a file. */
  readonly from: string;
  readonly place: Place;
}

export interface Container {
  readonly name: string;
  /** The name that tells it from all others: `Deployment/shop/app`, or a service's. */
  readonly label: string;
  readonly place: Place;
  readonly image: string | undefined;
  /** What Compose builds its image from. */
  readonly build?: string;
  /** Lowest first. A name may come more than once. */
  readonly variables: readonly GivenVariable[];
  readonly hidden: readonly Hidden[];
  /** What replaces the image's ENTRYPOINT, and what replaces its CMD. */
  readonly entrypoint: readonly Given[];
  readonly args: readonly Given[];
  readonly workingDir: string | undefined;
  readonly mounts: readonly Mount[];
  /** The variables that Kubernetes adds for the Services among the manifests, each with the place of its Service. */
  readonly links?: (name: string) => Place | undefined;
  /** More is said of it in a place that is not followed, so it may be the program's whatever it sets. */
  readonly isPartial?: boolean;
  /** What is wrong with it. It is told only if this container is checked. */
  readonly faults: readonly Fault[];
}
