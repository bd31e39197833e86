// 'rx-dmx' as released in 0.1.0. Never edit this to make a check pass.
import type { MonoTypeOperatorFunction, Observable, Observer, OperatorFunction, SchedulerLike } from 'rxjs';

export type Address = number | string;
export interface AftertouchEvent {
  readonly type: 'aftertouch';
  readonly time: number;
  readonly channel: number;
  readonly note?: number;
  readonly value: number;
}
export interface AnalyzeAudioOptions {
  readonly bands?: number;
}
export interface Animation extends OperatorFunction<number, Frame> {
  readonly duration: number;
}
export interface AnimationFrameSource {
  requestAnimationFrame(callback: () => void): number;
  cancelAnimationFrame(handle: number): void;
}
export interface AnimationLoop extends Observable<LoopFrame> {
  readonly play: () => void;
  readonly pause: () => void;
  readonly complete: () => void;
  readonly reset: () => void;
  readonly dispose: () => void;
  readonly step: (deltaTime?: number) => void;
  readonly setFps: (fps: number) => void;
  readonly state: LoopState;
  readonly state$: Observable<LoopState>;
  readonly events$: Observable<LoopEvent>;
}
export interface AnimationLoopOptions {
  readonly fps?: number;
  readonly delay?: number;
  readonly fixedDelta?: boolean;
  readonly clock?: Observable<number>;
}
export interface ArtnetNode {
  readonly address: string;
  readonly bindIndex: number;
  readonly shortName: string;
  readonly longName: string;
  readonly mac: string;
  readonly outputs: readonly number[];
  readonly inputs: readonly number[];
}
export interface ArtnetOptions extends NetworkOptions {
  readonly host?: string;
  readonly port?: number;
  readonly universe?: number;
  readonly broadcast?: boolean;
  readonly sync?: boolean;
  readonly sharePort?: boolean;
}
export interface ArtnetTimecodeOptions extends FollowOptions {
  readonly interface?: string;
  readonly port?: number;
  readonly onDrop?: (reason: 'malformed', count: number) => void;
}
export interface Attributes {
  readonly intensity?: number;
  readonly color?: Color;
  readonly pan?: number;
  readonly tilt?: number;
  readonly [attribute: string]: number | Named<string> | Color | undefined;
}
export interface AudioAnalysis {
  readonly time: number;
  readonly level: number;
  readonly bands: readonly number[];
  readonly isOnset: boolean;
}
export interface AudioChunk {
  readonly time: number;
  readonly sampleRate: number;
  readonly samples: Float32Array;
  readonly isJump?: boolean;
}
export interface BbdmxOptions extends NetworkOptions {
  readonly host: string;
  readonly port?: number;
}
export interface BeatClockOptions extends TransportOptions {
  readonly bpm?: number | Observable<number>;
}
export interface ChaseOptions {
  readonly release?: number;
  readonly home?: Levels;
  readonly laps?: number;
}
export interface ClockOptions {
  readonly fps?: number;
  readonly source?: 'monotonic' | 'wall';
  readonly precise?: boolean;
  readonly scheduler?: SchedulerLike;
}
export type Color =
  | string
  | number
  | {
      readonly kelvin: number;
    }
  | Rgb;
export interface ControlChangeEvent {
  readonly type: 'controlChange';
  readonly time: number;
  readonly channel: number;
  readonly controller: number;
  readonly value: number;
  readonly value14?: number;
}
export interface Cue {
  readonly name?: string;
  readonly levels: Levels;
  readonly fadeIn?: number;
  readonly fadeOut?: number;
  readonly delay?: number;
  readonly follow?: number;
  readonly easing?: Easing;
}
export type CueCommand =
  | 'go'
  | 'back'
  | {
      readonly goTo: string | number;
    };
export interface CueListOptions {
  readonly tracking?: boolean;
  readonly home?: Levels;
  readonly onCue?: (cue: CurrentCue) => void;
}
export interface CurrentCue {
  readonly number: number;
  readonly name?: string;
  readonly time: number;
}
export interface DdpOptions extends NetworkOptions {
  readonly host: string;
  readonly port?: number;
  readonly pixelType?: 'rgb' | 'rgbw';
  readonly pixels?: number;
  readonly tight?: boolean;
}
export interface DecodePcmOptions {
  readonly sampleRate?: number;
  readonly channels?: number;
  readonly format?: PcmFormat;
}
export interface Dimmable {
  readonly dimmers: readonly Address[];
}
export interface DiscoverArtnetOptions {
  readonly host?: string;
  readonly interface?: string;
  readonly port?: number;
  readonly onDrop?: (reason: 'malformed', count: number) => void;
}
export interface DmxKingOptions extends SerialOptions {
  readonly port?: 'A' | 'B';
}
export type Done = void | PromiseLike<unknown> | Observable<unknown>;
export interface Driver extends Pacing {
  readonly name?: string;
  open?(): Done;
  write(universes: ReadonlyMap<number, Uint8Array>, info?: WriteInfo): Done;
  close?(): Done;
}
export type Easing = EasingName | ((progress: number) => number);
export type EasingName = 'linear' | `${'in' | 'out' | 'inOut'}${Family}`;
export interface EnttecOpenOptions extends SerialOptions {
  readonly rts?: boolean;
}
export interface EnttecProInputOptions {
  readonly path: string;
  readonly onDrop?: (reason: EnttecDrop, count: number) => void;
}
export interface EnvelopeOptions {
  readonly attack?: number;
  readonly decay?: number;
  readonly sustain?: number;
  readonly release?: number;
  readonly velocity?: number;
}
export interface FadeColorOptions {
  readonly space?: 'oklab' | 'hue';
  readonly easing?: Easing;
}
export interface FadeToOptions {
  readonly easing?: Easing;
}
export interface FaderOptions {
  readonly channel?: number;
  readonly fine?: boolean;
}
export interface FixedDeltaClock extends Observable<number> {
  readonly deltaTime: number;
}
export interface FixedDeltaClockOptions {
  readonly fps?: number;
  readonly pace?: Observable<unknown>;
}
export interface Fixture<A = Attributes> extends Group<A>, Patchable {}
export interface FixtureDefinition<Channel extends string = string, Capabilities = CapabilityTables> {
  readonly name: string;
  readonly channels: readonly (Channel | null)[];
  readonly degrees?: {
    readonly pan?: number;
    readonly tilt?: number;
  };
  readonly capabilities?: Capabilities & {
    readonly [Name in Exclude<keyof Capabilities, NoInfer<Channel>>]: never;
  };
  readonly defaults?: NoInfer<AttributesOf<Channel, Capabilities>>;
}
export interface FixtureType<A = Attributes> {
  readonly name: string;
  readonly channels: readonly (string | null)[];
  readonly attributes: Readonly<Record<string, readonly string[]>>;
  at(address: Address): Fixture<A>;
}
export interface FollowOptions {
  readonly fps?: number;
  readonly freewheel?: number;
}
export interface Frame extends LevelReader {
  readonly time: number;
  readonly isEndState: boolean;
  toLevels(): Record<string, number>;
}
export interface FrameOptions {
  readonly time?: number;
  readonly isEndState?: boolean;
}
export interface Group<A = Attributes> extends Dimmable {
  readonly fixtures: readonly Fixture<A>[];
  look(attributes: A | ((phase: number, index: number) => A)): Levels;
}
export interface IteratorOptions {
  readonly interval: number;
  readonly count?: number;
}
export interface IteratorState extends Required<IteratorOptions> {
  readonly iterations: number;
  readonly isPlaying: boolean;
  readonly isCompleted: boolean;
  readonly dueAt: number | undefined;
  tick(now: number): IteratorState;
  play(now: number): IteratorState;
  pause(now: number): IteratorState;
  wait(duration: number): IteratorState;
  setCount(count: number): IteratorState;
  setInterval(interval: number): IteratorState;
}
export interface Layer {
  readonly source: Observable<Frame | Levels> | Levels;
  readonly opacity?: number | Observable<number>;
  readonly release?: number;
}
export interface LevelReader {
  get(address: Address): number | undefined;
}
export type Levels = {
  readonly [address: Address]: number | ArrayLike<number> | undefined;
};
export interface LoopEvent extends LoopFrame {
  readonly type: 'play' | 'pause' | 'complete' | 'reset' | 'dispose';
}
export interface LoopFrame {
  readonly deltaTime: number;
  readonly elapsedTime: number;
  readonly frameCount: number;
}
export interface LoopState extends LoopFrame {
  readonly isPlaying: boolean;
  readonly isCompleted: boolean;
  readonly fps: number;
  readonly measuredFps: number;
}
export type MidiEvent =
  | NoteEvent
  | ControlChangeEvent
  | ProgramChangeEvent
  | PitchBendEvent
  | AftertouchEvent
  | RealTimeEvent
  | SongPositionEvent
  | SongSelectEvent
  | QuarterFrameEvent
  | SysexEvent
  | TempoEvent
  | TimeSignatureEvent
  | MidiTextEvent;
export interface MidiFile {
  readonly duration: number;
  readonly beats: number;
  readonly events: readonly MidiFileEvent[];
}
export type MidiFileEvent = MidiEvent & {
  readonly beat: number;
  readonly track: number;
};
export interface MidiTextEvent {
  readonly type: 'marker' | 'cuePoint' | 'lyric' | 'text' | 'trackName';
  readonly time: number;
  readonly text: string;
}
export interface MixOptions {
  readonly by?: MixRule;
  readonly clock?: Observable<number>;
}
export type MixRule = 'highest' | 'latest' | 'priority';
export interface NetworkInputOptions {
  readonly universe?: number;
  readonly count?: number;
  readonly interface?: string;
  readonly port?: number;
  readonly onDrop?: (reason: PacketDropReason, count: number) => void;
  readonly onPacket?: (packet: PacketInfo) => void;
}
export interface NoteEvent {
  readonly type: 'noteOn' | 'noteOff';
  readonly time: number;
  readonly channel: number;
  readonly note: number;
  readonly velocity: number;
}
export interface OflFixture {
  readonly name: string;
  readonly modes: readonly FixtureType[];
  mode(name: string): FixtureType;
}
export type OscArgument = number | bigint | string | boolean | null | Uint8Array | readonly OscArgument[];
export interface OscInputOptions {
  readonly port: number;
  readonly interface?: string;
  readonly address?: string;
  readonly onDrop?: (reason: 'malformed', count: number) => void;
}
export interface OscMessage {
  readonly time: number;
  readonly address: string;
  readonly args: readonly OscArgument[];
}
export type Output =
  | Driver
  | readonly Driver[]
  | {
      readonly [universes: string]: Driver | readonly Driver[];
    };
export interface PacedIterator extends Observable<number> {
  readonly play: () => void;
  readonly pause: () => void;
  readonly wait: (duration: number) => void;
  readonly setCount: (count: number) => void;
  readonly setInterval: (interval: number) => void;
  readonly state: IteratorState;
  readonly state$: Observable<IteratorState>;
}
export type PacedIteratorOptions = IteratorOptions & Pick<ClockOptions, 'scheduler'>;
export interface Pacing {
  readonly maxFps?: number;
  readonly keepAlive?: number;
  readonly repeats?: number;
  readonly grace?: number;
  readonly latency?: number;
}
export type PacketDropReason = 'malformed' | 'out-of-order' | 'too-many-sources';
export interface PacketInfo {
  readonly source: string;
  readonly address: string;
  readonly universe: number;
  readonly priority?: number;
}
export interface Patchable extends Dimmable {
  readonly name: string;
  readonly footprint: readonly {
    readonly slot: Slot;
    readonly count: number;
  }[];
  readonly home: Levels;
}
export type PcmFormat = 'u8' | 's16le' | 's24le' | 's32le' | 'f32le' | 'f64le';
export interface PitchBendEvent {
  readonly type: 'pitchBend';
  readonly time: number;
  readonly channel: number;
  readonly value: number;
}
export interface Pixels extends Patchable {
  readonly width: number;
  readonly height: number;
  look(attributes: { readonly color?: Color; readonly intensity?: number }): Levels;
}
export interface PixelsOptions {
  readonly at: Address;
  readonly width: number;
  readonly height?: number;
  readonly order?: string;
  readonly serpentine?: boolean;
  readonly tight?: boolean;
  readonly name?: string;
}
export interface PlayAudioOptions {
  readonly start?: number;
}
export interface PlayMidiOptions {
  readonly start?: number;
  readonly unit?: 'ms' | 'beats';
}
export interface PlayRecordingOptions {
  readonly start?: number;
  readonly universe?: number;
  readonly onProgress?: (progress: RecordingProgress) => void;
}
export interface PlotOptions {
  readonly channels: readonly Address[] | Readonly<Record<string, Address>>;
  readonly width?: number;
}
export interface PreviewOptions extends Pacing {
  readonly port?: number;
  readonly interface?: string;
  readonly rig?: Rig;
  readonly channels?: readonly Address[];
  readonly title?: string;
  readonly onListening?: (url: string) => void;
  readonly statusLines?: Observable<readonly string[]>;
}
export interface ProgramChangeEvent {
  readonly type: 'programChange';
  readonly time: number;
  readonly channel: number;
  readonly program: number;
}
export interface Pulse {
  readonly time: number;
  readonly index: number;
}
export interface Quantized<T> {
  readonly time: number;
  readonly value: T;
}
export interface QuarterFrameEvent {
  readonly type: 'quarterFrame';
  readonly time: number;
  readonly piece: number;
  readonly value: number;
}
export interface RealTimeEvent {
  readonly type: 'clock' | 'start' | 'continue' | 'stop' | 'reset';
  readonly time: number;
}
export interface RecordOptions {
  readonly overwrite?: boolean;
  readonly universe?: number;
}
export interface RecordingProgress {
  readonly position: number;
  readonly share: number;
}
export interface RenderOptions {
  readonly fps?: number;
  readonly duration?: number;
}
export interface Rgb {
  readonly r: number;
  readonly g: number;
  readonly b: number;
}
export interface Rig extends Dimmable {
  readonly fixtures: readonly Fixture[];
  readonly home: Levels;
}
export interface SacnOptions extends NetworkOptions {
  readonly host?: string;
  readonly port?: number;
  readonly universe?: number;
  readonly priority?: number;
  readonly sourceName?: string;
  readonly cid?: string;
  readonly preview?: boolean;
  readonly sync?: boolean | number;
}
export interface SerialOptions extends Pacing {
  readonly path: string;
}
export interface SerialPortInfo {
  readonly path: string;
  readonly manufacturer?: string;
  readonly serialNumber?: string;
  readonly vendorId?: string;
  readonly productId?: string;
}
export type Signal = (time: number, phase?: number) => number;
export interface Sink extends Observer<Frame | Levels>, LevelReader {
  readonly status$: Observable<SinkStatus>;
  readonly stats: SinkStats;
  close(): Promise<void>;
}
export interface SinkOptions {
  readonly maxLag?: number;
  readonly timeout?: number;
  readonly blackoutOnClose?: boolean;
  readonly onStatus?: (status: SinkStatus) => void;
  readonly scheduler?: SchedulerLike;
}
export interface SinkStats {
  readonly written: number;
  readonly skipped: number;
  readonly folded: number;
  readonly lag: number;
}
export interface SinkStatus {
  readonly state: 'opening' | 'open' | 'lost' | 'failed' | 'closed' | 'rejected';
  readonly device?: string;
  readonly error?: Error;
}
export interface SocketioOptions extends Pacing {
  readonly port?: number;
  readonly interface?: string;
  readonly debug?: boolean;
}
export interface SongPositionEvent {
  readonly type: 'songPosition';
  readonly time: number;
  readonly sixteenths: number;
}
export interface SongSelectEvent {
  readonly type: 'songSelect';
  readonly time: number;
  readonly song: number;
}
export interface StrobeOptions {
  readonly flash?: number;
  readonly laps?: number;
}
export interface SysexEvent {
  readonly type: 'sysex';
  readonly time: number;
  readonly data: Uint8Array;
}
export interface TempoEvent {
  readonly type: 'tempo';
  readonly time: number;
  readonly bpm: number;
}
export interface TerminalOptions extends Pacing {
  readonly stream?: TextStream;
}
export interface TimeSignatureEvent {
  readonly type: 'timeSignature';
  readonly time: number;
  readonly numerator: number;
  readonly denominator: number;
}
export type TimecodeRate = 24 | 25 | 29.97 | 30;
export interface Transport extends Observable<number> {
  readonly play: () => void;
  readonly pause: () => void;
  readonly seek: (position: number) => void;
  readonly setRate: (rate: number) => void;
  readonly state: TransportState;
  readonly state$: Observable<TransportState>;
}
export type TransportOptions = Pick<ClockOptions, 'fps' | 'scheduler'>;
export interface TransportState {
  readonly isPlaying: boolean;
  readonly position: number;
  readonly rate: number;
}
export interface TweenOptions {
  readonly easing?: Easing;
  readonly from?: Levels | LevelReader;
}
export interface WavFile {
  readonly sampleRate: number;
  readonly duration: number;
  readonly samples: Float32Array;
}
export interface WebMidiInput {
  readonly state?: string;
  open?(): Promise<unknown>;
  addEventListener(type: string, listener: (event: object) => void): void;
  removeEventListener(type: string, listener: (event: object) => void): void;
}
export interface WriteInfo {
  readonly hasEndState: boolean;
}
export declare function analyzeAudio(options?: AnalyzeAudioOptions): OperatorFunction<AudioChunk, AudioAnalysis>;
export declare function animationFrameClock(
  source?: AnimationFrameSource | Observable<AnimationFrameSource | undefined>,
): Observable<number>;
export declare function animationLoop(options?: AnimationLoopOptions): AnimationLoop;
export declare function artnet(options: ArtnetOptions): Driver;
export declare function artnetInput(options?: NetworkInputOptions): Observable<Frame>;
export declare function artnetTimecode(options?: ArtnetTimecodeOptions): Observable<number>;
export declare function bbdmx(options: BbdmxOptions): Driver;
export declare function beatClock(options?: BeatClockOptions): Transport;
export declare function blackout(lights: Dimmable, on$: Observable<boolean>): OperatorFunction<Frame | Levels, Frame>;
export declare function chase(steps: readonly Levels[], step: number, options?: ChaseOptions): Animation;
export declare function clock(options?: ClockOptions): Observable<number>;
export declare function createFrame(levels: Levels, options?: FrameOptions): Frame;
export declare function createSink(output: Output, options?: SinkOptions): Sink;
export declare function cueList(
  clock$: Observable<number>,
  cues: readonly Cue[],
  options?: CueListOptions,
): OperatorFunction<CueCommand | Quantized<CueCommand>, Frame>;
export declare function ddp(options: DdpOptions): Driver;
export declare function decodePcm(options?: DecodePcmOptions): OperatorFunction<Uint8Array, AudioChunk>;
export declare function defineFixture<
  const Channel extends string,
  const Capabilities extends CapabilityTables = Record<never, never>,
>(definition: FixtureDefinition<Channel, Capabilities>): FixtureType<AttributesOf<Channel, Capabilities>>;
export declare function dimmerCurve(lights: Dimmable, curve: Easing): OperatorFunction<Frame | Levels, Frame>;
export declare function discoverArtnet(options?: DiscoverArtnetOptions): Observable<ArtnetNode>;
export declare function dmx4all(options: SerialOptions): Driver;
export declare function dmxKing(options: DmxKingOptions): Driver;
export declare function effect(duration: number, levelsAt: (time: number) => Levels): Animation;
export declare function enttecOpen(options: EnttecOpenOptions): Driver;
export declare function enttecPro(options: SerialOptions): Driver;
export declare function enttecProInput(options: EnttecProInputOptions): Observable<Frame>;
export declare function envelope(
  clock$: Observable<number>,
  levelsFor: (note: NoteEvent) => Levels | undefined,
  options?: EnvelopeOptions,
): OperatorFunction<MidiEvent, Frame>;
export declare function fadeColor(
  lights: {
    look(attributes: { readonly color: Color }): Levels;
  },
  from: Color,
  to: Color,
  duration: number,
  options?: FadeColorOptions,
): Animation;
export declare function fadeTo(
  clock$: Observable<number>,
  duration: number,
  options?: FadeToOptions,
): OperatorFunction<Levels | Frame, Frame>;
export declare function fader(controller: number, options?: FaderOptions): OperatorFunction<MidiEvent, number>;
export declare function fixedDeltaClock(options?: FixedDeltaClockOptions): FixedDeltaClock;
export declare function flicker(period: number, seed?: number): Signal;
export declare function followMidiClock(options?: FollowOptions): OperatorFunction<MidiEvent, number>;
export declare function followMidiTimecode(options?: FollowOptions): OperatorFunction<MidiEvent, number>;
export declare function group<Members extends readonly Group<never>[]>(
  ...members: Members
): Group<Merged<AttributesIn<Members[number]>>>;
export declare function hold(duration: number): Animation;
export declare function hsv(hue: number, saturation?: number, value?: number): number;
export declare function interrupted(): Observable<'SIGINT' | 'SIGTERM'>;
export declare function iteratorState(options: IteratorOptions): IteratorState;
export declare function listMidiPorts(): Promise<string[]>;
export declare function listSerialPorts(): Promise<SerialPortInfo[]>;
export declare function master(
  lights: Dimmable,
  level: number | Observable<number>,
): OperatorFunction<Frame | Levels, Frame>;
export declare function midiInput(port: string): Observable<MidiEvent>;
export declare function mix(
  layers: readonly LayerInput[] | Observable<LayerInput>,
  options?: MixOptions,
): Observable<Frame>;
export declare function nullDriver(options?: Pacing): Driver;
export declare function oscInput(options: OscInputOptions): Observable<OscMessage>;
export declare function oscillator(shape: 'sine' | 'triangle' | 'saw' | 'square', period: number): Signal;
export declare function pacedIterator(options: PacedIteratorOptions): PacedIterator;
export declare function paintPixels(
  pixels: {
    readonly width: number;
    readonly height: number;
  },
  duration: number,
  colorAt: (x: number, y: number, time: number) => Color,
): Animation;
export declare function parallel(...animations: (Animation | readonly Animation[])[]): Animation;
export declare function parseMidi(): OperatorFunction<Iterable<number> | number, MidiEvent>;
export declare function patch<Entries extends Readonly<Record<string, Entry>>>(
  named: Entries & {
    readonly [Name in (typeof RESERVED)[number]]?: never;
  },
): Rig & Entries;
export declare function pixels(options: PixelsOptions): Pixels;
export declare function playAudio(wav: WavFile, options?: PlayAudioOptions): OperatorFunction<number, AudioChunk>;
export declare function playMidi(file: MidiFile, options?: PlayMidiOptions): OperatorFunction<number, MidiEvent>;
export declare function playRecording(path: string, options?: PlayRecordingOptions): OperatorFunction<number, Frame>;
export declare function plotSvg(frames: Iterable<Frame>, options: PlotOptions): string;
export declare function preview(options?: PreviewOptions): Driver;
export declare function pulses(length: number): OperatorFunction<number, Pulse>;
export declare function quantize<T>(clock$: Observable<number>, length?: number): OperatorFunction<T, Quantized<T>>;
export declare function readMidiFile(bytes: Uint8Array | ArrayBuffer): MidiFile;
export declare function readOflFixture(json: string | ArrayBuffer | ArrayBufferView | object): OflFixture;
export declare function readWavFile(bytes: Uint8Array | ArrayBuffer): WavFile;
export declare function recordTo<T extends Frame | Levels>(
  path: string,
  options?: RecordOptions,
): MonoTypeOperatorFunction<T>;
export declare function render(show: OperatorFunction<number, Frame>, options?: RenderOptions): Iterable<Frame>;
export declare function repeat<T>(laps?: number): MonoTypeOperatorFunction<T>;
export declare function repeat(laps: number, animation: Animation): Animation;
export declare function rgb(red: number, green: number, blue: number): number;
export declare function runningLoops(): number;
export declare function sacn(options?: SacnOptions): Driver;
export declare function sacnInput(options?: NetworkInputOptions): Observable<Frame>;
export declare function sequence(...animations: (Animation | readonly Animation[])[]): Animation;
export declare function set(levels: Levels): Animation;
export declare function socketio(options?: SocketioOptions): Driver;
export declare function stagger(animations: readonly Animation[], delay: number): Animation;
export declare function startAt<T>(time: number): MonoTypeOperatorFunction<T>;
export declare function startAt(time: number, animation: Animation): Animation;
export declare function strobe(levels: Levels, period: number, options?: StrobeOptions): Animation;
export declare function tapTempo(): OperatorFunction<unknown, number>;
export declare function terminal(options?: TerminalOptions): Driver;
export declare function throttleToFps(fps: number): MonoTypeOperatorFunction<Frame>;
export declare function timecodeToMs(timecode: string, fps: TimecodeRate): number;
export declare function transport(options?: TransportOptions): Transport;
export declare function trigger<T>(
  clock$: Observable<number>,
  animationFor: (event: T) => Animation | undefined,
): OperatorFunction<T, Frame>;
export declare function tween(to: Levels, duration?: number, options?: TweenOptions): Animation;
export declare function webMidiInput(input: WebMidiInput): Observable<MidiEvent>;
export declare function writeTo(
  output: Output,
  options?: SinkOptions,
): <T extends Frame | Levels>(source$: Observable<T>) => Observable<T>;
type AttributesIn<Member> = Member extends Group<infer A> ? A : never;
type AttributesOf<Channel, Capabilities> = string extends Channel
  ? Attributes
  : {
      readonly [Name in NameOf<Channel>]?: Name extends 'color'
        ? 'color' extends Channel
          ? ValueOf<Name, Capabilities>
          : Color
        : ValueOf<Name, Capabilities>;
    };
type CapabilityTable = Readonly<Record<string, number | readonly [from: number, to: number]>>;
type CapabilityTables = Readonly<Record<string, CapabilityTable | undefined>>;
type Emitter = 'red' | 'green' | 'blue' | 'white' | 'amber' | 'warmWhite' | 'coolWhite' | 'cyan' | 'magenta' | 'yellow';
type Entry = Group<never> | Patchable;
type EnttecDrop = 'malformed' | 'corrupt';
type Family = 'Quad' | 'Cubic' | 'Quart' | 'Quint' | 'Sine' | 'Circ' | 'Expo' | 'Back' | 'Elastic' | 'Bounce';
type KeyOfAny<Each> = Each extends unknown ? keyof Each : never;
type Lamp = Exclude<Emitter, 'cyan' | 'magenta' | 'yellow'> | 'uv' | 'lime';
type LayerInput = Layer | Observable<Frame | Levels>;
type Merged<Each> = {
  readonly [Key in KeyOfAny<Each>]?: ValueOfAny<Each, Key>;
};
type NameOf<Channel> =
  | Exclude<Channel & string, `${string}Fine`>
  | (Channel extends Emitter ? 'color' : never)
  | (Channel extends Lamp ? 'intensity' : never);
type Named<Name> = Name | readonly [name: Name, share: number];
interface NetworkOptions extends Pacing {
  readonly interface?: string;
}
declare const RESERVED: readonly ['dimmers', 'fixtures', 'home', 'entries'];
type Slot = number;
interface TextStream {
  readonly isTTY?: boolean;
  readonly columns?: number;
  readonly rows?: number;
  write(text: string, done: (error?: Error | null) => void): unknown;
  on(event: 'error', listener: () => void): unknown;
  off(event: 'error', listener: () => void): unknown;
}
type ValueOf<Name, Capabilities> = number | (Name extends keyof Capabilities ? Named<keyof Capabilities[Name]> : never);
type ValueOfAny<Each, Key> = Each extends unknown ? (Key extends keyof Each ? Each[Key] : never) : never;
export {};
