/** A line to a machine. Text is bytes, one to a character. */
export interface Port {
  write(text: string): void;
  /** Settles when all that was written has left the computer. */
  drain(): Promise<void>;
  /** False only if the CTS wire is known to be low. */
  isClearToSend(): Promise<boolean>;
  /** What has been written is sent first, unless `discard`. */
  close(discard?: boolean): Promise<void>;
  listen(listener: PortListener): void;
}

export interface PortListener {
  received(text: string): void;
  /** The cable is out, or the device is gone. */
  lost(): void;
}
