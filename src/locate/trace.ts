/** What a search went past. Only the command line asks for it. */
export interface Trace {
  /** One sentence for each file or alias that was passed over. */
  readonly passedOver: Set<string>;
  /** The paths that came from an alias. */
  readonly aliases: Set<string>;
}
