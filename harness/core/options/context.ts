/** What every operation accepts beside its own options. */
export interface Context {
  /** Cancels the operation. */
  signal?: AbortSignal;
  /** Receives what the user should know and is no error, such as a toolchain that is missing. */
  onNotice?: (text: string) => void;
  /** How messages spell an option. The command line turns `dryRun` into `--dry-run`. */
  spellOption?: (option: string) => string;
}

export const optionName = ({ spellOption }: Context, option: string): string => spellOption?.(option) ?? option;
