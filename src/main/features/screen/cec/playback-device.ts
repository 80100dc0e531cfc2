// What a playback device says and answers on the CEC bus. The kernel answers for its name, its
// version and its address.
import type { DetailsOf } from '../../../../common/events.ts';
import { KEYS, type HeldKey } from './keys.ts';

export type TvState = DetailsOf<'SYSTEM_EV_TV_CHANGED'>['state'];

const TV = 0;
/** As a destination it means all, and as a sender one with no address. */
export const NOBODY = 15;

const Opcode = {
  FEATURE_ABORT: 0x00,
  IMAGE_VIEW_ON: 0x04,
  STANDBY: 0x36,
  USER_CONTROL_PRESSED: 0x44,
  USER_CONTROL_RELEASED: 0x45,
  ROUTING_CHANGE: 0x80,
  ROUTING_INFORMATION: 0x81,
  ACTIVE_SOURCE: 0x82,
  REQUEST_ACTIVE_SOURCE: 0x85,
  SET_STREAM_PATH: 0x86,
  MENU_REQUEST: 0x8d,
  MENU_STATUS: 0x8e,
  GIVE_DEVICE_POWER_STATUS: 0x8f,
  REPORT_POWER_STATUS: 0x90,
};
const [POWER_OFF_FUNCTION, POWER_ON_FUNCTION] = [0x6c, 0x6d];
const [STATUS_ON, STATUS_STANDBY, MENU_ACTIVATED, UNRECOGNIZED] = [0, 1, 0, 0];

export interface Box {
  isOn: () => boolean;
  /** For what the TV asks of the box. */
  setPower: (isOn: boolean) => void;
  noteTv: (state: TvState) => void;
  send: (message: number[]) => void;
  key: Pick<HeldKey, 'press' | 'release'>;
}

export class PlaybackDevice {
  private physical = 0;
  private logical = NOBODY;
  /** The TV is to come on and show the box, once the box has an address. */
  private isShowOwed = false;

  constructor(
    private readonly box: Box,
    /** Whether the TV shows the box's input. */
    public isSelected: boolean,
  ) {}

  get hasAddress(): boolean {
    return this.logical !== NOBODY;
  }

  /** Many TVs look unplugged in standby, and the kernel then lets only Image View On through. */
  show(): void {
    this.isShowOwed = !this.hasAddress;
    this.send(TV, Opcode.IMAGE_VIEW_ON);
    if (this.hasAddress) this.claimInput();
  }

  /** A TV that shows something else stays on. */
  standBy(): void {
    this.isShowOwed = false;
    if (this.isSelected && this.hasAddress) this.send(TV, Opcode.STANDBY);
  }

  setAddress(physical: number, logical: number): void {
    [this.physical, this.logical] = [physical, logical];
    if (this.isShowOwed) this.show();
  }

  receive([header = 0, opcode, ...operands]: readonly number[]): void {
    const { box } = this;
    const [sender, isDirected] = [header >> 4, (header & 15) !== NOBODY];
    const addressAt = (at: number): number =>
      operands.length < at + 2 ? NaN : Buffer.from(operands).readUInt16BE(at);
    const reply = (...bytes: number[]): void => {
      if (isDirected && sender !== NOBODY) this.send(sender, ...bytes);
    };
    switch (opcode) {
      case undefined:
      case Opcode.FEATURE_ABORT:
      case Opcode.REPORT_POWER_STATUS:
        break;
      case Opcode.STANDBY:
        this.isSelected = false;
        box.noteTv('standby');
        break;
      case Opcode.ACTIVE_SOURCE:
      case Opcode.SET_STREAM_PATH:
      case Opcode.ROUTING_INFORMATION:
        this.route(addressAt(0));
        break;
      case Opcode.ROUTING_CHANGE:
        this.route(addressAt(2));
        break;
      case Opcode.REQUEST_ACTIVE_SOURCE:
        if (this.isSelected && box.isOn()) this.claimInput();
        break;
      case Opcode.GIVE_DEVICE_POWER_STATUS:
        reply(Opcode.REPORT_POWER_STATUS, box.isOn() ? STATUS_ON : STATUS_STANDBY);
        break;
      case Opcode.MENU_REQUEST:
        // Some TVs pass their remote's keys on only while a menu is shown.
        reply(Opcode.MENU_STATUS, MENU_ACTIVATED);
        break;
      case Opcode.USER_CONTROL_PRESSED:
        if (isDirected) this.press(operands[0] ?? NaN);
        break;
      case Opcode.USER_CONTROL_RELEASED:
        box.key.release();
        break;
      default:
        reply(Opcode.FEATURE_ABORT, opcode, UNRECOGNIZED);
    }
  }

  private press(code: number): void {
    const key = KEYS[code];
    if (key !== undefined) this.box.key.press(key);
    else if (code === POWER_ON_FUNCTION || code === POWER_OFF_FUNCTION)
      this.box.setPower(code === POWER_ON_FUNCTION);
  }

  private route(address: number): void {
    if (address === this.physical) {
      this.claimInput();
      this.box.setPower(true);
    } else if (this.isSelected && !Number.isNaN(address)) {
      this.isSelected = false;
      this.box.noteTv('deselected');
    }
  }

  private claimInput(): void {
    this.send(NOBODY, Opcode.ACTIVE_SOURCE, this.physical >> 8, this.physical & 0xff);
    if (this.isSelected) return;
    this.isSelected = true;
    this.box.noteTv('selected');
  }

  private send(destination: number, ...bytes: number[]): void {
    this.box.send([(this.logical << 4) | destination, ...bytes]);
  }
}
