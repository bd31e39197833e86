// 'rx-dmx/browser' as released in c27d58f. Never edit this to make a check pass.
/* eslint-disable @typescript-eslint/no-unused-vars -- Some constants here serve only as types. */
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
  readonly sensitivity?: number;
  readonly gate?: number;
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
  readonly setFixedDelta: (fixedDelta: boolean) => void;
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
export interface Attributes {
  readonly intensity?: number;
  readonly color?: Color;
  readonly pan?: number;
  readonly tilt?: number;
  readonly aim?: readonly number[];
  readonly [attribute: string]: number | Named<string> | Color | readonly number[] | undefined;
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
export interface BeatClockOptions extends TransportOptions {
  readonly bpm?: number | Observable<number>;
  readonly follow?: Observable<unknown>;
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
export interface CorrectPixelsOptions {
  readonly gamma?: number;
  readonly maxAmps?: number;
  readonly channelAmps?: number;
  readonly dither?: Observable<number>;
}
export interface Cue<Shown extends Scene = Levels> {
  readonly name?: string;
  readonly number?: number;
  readonly levels: Shown;
  readonly fadeIn?: number;
  readonly fadeOut?: number;
  readonly delay?: number;
  readonly follow?: number;
  readonly easing?: Easing;
}
export type CueCommand =
  | 'go'
  | 'back'
  | 'pause'
  | 'resume'
  | {
      readonly goTo: string | number;
    };
export interface CueListOptions extends RigOption {
  readonly tracking?: boolean;
  readonly home?: Levels;
  readonly onCue?: (cue: CurrentCue) => void;
}
export interface CurrentCue {
  readonly number: number;
  readonly name?: string;
  readonly time: number;
}
export interface DecodePcmOptions {
  readonly sampleRate?: number;
  readonly channels?: number;
  readonly channel?: number;
  readonly format?: PcmFormat;
}
export interface Dimmable {
  readonly dimmers: readonly Address[];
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
export interface FadeToOptions extends RigOption {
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
export interface Fixture<A = Attributes> extends Group<A>, Patchable {
  readonly position?: Point;
}
export interface FixtureDefinition<Channel extends string = string, Capabilities = CapabilityTables> {
  readonly name: string;
  readonly channels: readonly (Channel | null)[];
  readonly degrees?: {
    readonly pan?: number;
    readonly tilt?: number;
  };
  readonly kelvin?: readonly [first: number, last: number];
  readonly capabilities?: Capabilities & {
    readonly [Name in Exclude<keyof Capabilities, NoInfer<Channel>>]: never;
  };
  readonly defaults?: NoInfer<AttributesOf<Channel, Capabilities>>;
}
export interface FixtureModel<Mode extends FixtureType = FixtureType> {
  readonly name: string;
  readonly modes: readonly Mode[];
  mode(name: string): Mode;
}
export interface FixtureType<A = Attributes> {
  readonly name: string;
  readonly channels: readonly (string | null)[];
  readonly attributes: Readonly<Record<string, readonly string[]>>;
  at(address: Address, place: Place): Fixture<A>;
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
export interface GdtfMode extends FixtureType {
  readonly breaks: readonly FixtureType[];
}
export interface Group<A = Attributes> extends Dimmable {
  readonly fixtures: readonly Fixture<A>[];
  look(attributes: A | ((phase: number, index: number) => A)): Levels;
}
export interface GroupMember {
  readonly index: number;
  readonly phase: number;
  readonly spread: number;
  readonly x: number;
  readonly y: number;
  readonly z: number;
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
  readonly timeLeft: number | undefined;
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
  readonly fixedDelta: boolean;
  readonly measuredFps: number;
}
export interface LtcFrame {
  readonly time: number;
  readonly hours: number;
  readonly minutes: number;
  readonly seconds: number;
  readonly frames: number;
  readonly isDropFrame?: boolean;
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
export type MidiMessage = Untimed<MidiEvent>;
export interface MidiTextEvent {
  readonly type: 'marker' | 'cuePoint' | 'lyric' | 'text' | 'trackName';
  readonly time: number;
  readonly text: string;
}
export interface MixOptions extends RigOption {
  readonly by?: MixRule;
  readonly clock?: Observable<number>;
}
export type MixRule = 'highest' | 'latest' | 'priority';
export interface NoteEvent {
  readonly type: 'noteOn' | 'noteOff';
  readonly time: number;
  readonly channel: number;
  readonly note: number;
  readonly velocity: number;
}
export type OflFixture = FixtureModel;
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
export type PacedIteratorOptions = SavedIterator & Pick<ClockOptions, 'scheduler'>;
export interface Pacing {
  readonly maxFps?: number;
  readonly keepAlive?: number;
  readonly repeats?: number;
  readonly grace?: number;
  readonly latency?: number;
  readonly allUniverses?: boolean;
}
export interface PaintPicturesOptions extends BitmapFormat {
  readonly fit?: Fit;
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
export type PixelShape =
  | {
      readonly grid: Grid;
    }
  | {
      readonly points: Points;
    }
  | {
      readonly rings: readonly number[];
    };
export interface Pixels extends Patchable {
  readonly width: number;
  readonly height: number;
  readonly count: number;
  readonly next: Address;
  look(attributes: { readonly color?: Color; readonly intensity?: number }): Levels;
}
export interface PixelsOptions extends MatrixOptions {
  readonly at: Address;
  readonly order?: string;
  readonly tight?: boolean;
  readonly name?: string;
}
export interface Place {
  readonly name?: string;
  readonly position?: Point;
  readonly rotation?: Point;
  readonly invertPan?: boolean;
  readonly invertTilt?: boolean;
  readonly limits?: {
    readonly pan?: Limit;
    readonly tilt?: Limit;
  };
}
export interface PlayAudioOptions {
  readonly start?: number;
}
export interface PlayMidiOptions {
  readonly start?: number;
  readonly unit?: 'ms' | 'beats';
}
export interface PlotOptions {
  readonly channels: readonly Address[] | Readonly<Record<string, Address>>;
  readonly width?: number;
}
export type Point = readonly [x: number, y: number, z: number];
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
export interface ReadMidiFileOptions {
  readonly encoding?: string;
}
export interface ReadPixelShapeOptions {
  readonly width?: number;
  readonly model?: string;
}
export interface RealTimeEvent {
  readonly type: 'clock' | 'start' | 'continue' | 'stop' | 'reset';
  readonly time: number;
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
export interface RigOption {
  readonly rig?: Dimmable & {
    readonly home: Levels;
  };
}
export type Scene = Animation | Levels | Frame | Observable<Frame | Levels> | undefined;
export interface ShowControlOptions {
  readonly device?: number | readonly number[];
  readonly list?: number;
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
  readonly keepTrying?: boolean;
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
export interface SwitchSceneOptions<T> extends RigOption {
  readonly fade?: number | ((event: T) => number);
  readonly easing?: Easing;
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
export interface TimeSignatureEvent {
  readonly type: 'timeSignature';
  readonly time: number;
  readonly numerator: number;
  readonly denominator: number;
}
export type TimecodeRate = 24 | 25 | 29.97 | 30;
export interface Timeline extends Animation {
  readonly markers: readonly {
    readonly name: string;
    readonly time: number;
  }[];
}
export interface TimelineEntry {
  readonly name?: string;
  readonly at?: number | string | readonly [name: string, offset: number];
  readonly play?: Animation | Levels;
  readonly duration?: number;
  readonly fade?: number;
  readonly release?: number;
}
export interface TrackedBeat {
  readonly time: number;
  readonly bpm: number;
  readonly confidence: number;
}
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
export interface WebMidiOutput {
  readonly state?: string;
  send(bytes: number[]): void;
  addEventListener(type: string, listener: () => void): void;
  removeEventListener(type: string, listener: () => void): void;
}
export interface WriteInfo {
  readonly hasEndState: boolean;
  readonly vacant?: ReadonlySet<number>;
}
export declare function analyzeAudio(options?: AnalyzeAudioOptions): OperatorFunction<AudioChunk, AudioAnalysis>;
export declare function animationFrameClock(
  source?: AnimationFrameSource | Observable<AnimationFrameSource | undefined>,
): Observable<number>;
export declare function animationLoop(options?: AnimationLoopOptions): AnimationLoop;
export declare function beatClock(options?: BeatClockOptions): Transport;
export declare function blackout(lights: Dimmable, on$: Observable<boolean>): OperatorFunction<Frame | Levels, Frame>;
export declare function chase(steps: readonly Levels[], step: number, options?: ChaseOptions): Animation;
export declare function clock(options?: ClockOptions): Observable<number>;
export declare function correctPixels(
  pixels: Surface | readonly Surface[],
  options: CorrectPixelsOptions,
): OperatorFunction<Frame | Levels, Frame>;
export declare function createFrame(levels: Levels, options?: FrameOptions): Frame;
export declare function createSink(output: Output, options?: SinkOptions): Sink;
export declare function cueList(
  clock$: Observable<number>,
  cues: readonly Cue<Scene>[],
  options?: CueListOptions,
): OperatorFunction<CueCommand | Quantized<CueCommand>, Frame>;
export declare function decodeLtc(): OperatorFunction<AudioChunk, LtcFrame>;
export declare function decodePcm(options?: DecodePcmOptions): OperatorFunction<Uint8Array, AudioChunk>;
export declare function defineFixture<
  const Channel extends string,
  const Capabilities extends CapabilityTables = Record<never, never>,
>(definition: FixtureDefinition<Channel, Capabilities>): FixtureType<AttributesOf<Channel, Capabilities>>;
export declare function dimmerCurve(lights: Dimmable, curve: Easing): OperatorFunction<Frame | Levels, Frame>;
export declare function effect(duration: number, levelsAt: (time: number) => Levels): Animation;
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
export declare function followLtc(options?: FollowOptions): OperatorFunction<LtcFrame | AudioChunk, number>;
export declare function followMidiClock(options?: FollowOptions): OperatorFunction<MidiEvent, number>;
export declare function followMidiTimecode(options?: FollowOptions): OperatorFunction<MidiEvent, number>;
export declare function frameAt(animation: Animation, time: number): Frame;
export declare function group<Members extends readonly (Group<never> | Pixels)[]>(
  ...members: Members
): Group<Merged<AttributesIn<Members[number]>>>;
export declare function hold(duration: number): Animation;
export declare function hsv(hue: number, saturation?: number, value?: number): number;
export declare function iteratorState(options: SavedIterator): IteratorState;
export declare function mapLevels(
  change: (levels: Record<string, number>, time: number) => Levels,
): OperatorFunction<Frame | Levels, Frame>;
export declare function master(
  lights: Dimmable,
  level: number | Observable<number>,
): OperatorFunction<Frame | Levels, Frame>;
export declare function mix(
  layers: readonly LayerInput[] | Observable<LayerInput>,
  options?: MixOptions,
): Observable<Frame>;
export declare function nullDriver(options?: Pacing): Driver;
export declare function oscillator(shape: 'sine' | 'triangle' | 'saw' | 'square', period: number): Signal;
export declare function pacedIterator(options: PacedIteratorOptions): PacedIterator;
export declare function paintFixtures<A>(
  group: Group<A>,
  duration: number,
  attributesAt: (time: number, member: GroupMember) => NoInfer<A>,
): Animation;
export declare function paintPictures(
  pixels: Surface,
  options?: PaintPicturesOptions,
): OperatorFunction<Bitmap | Bitmap['data'], Frame>;
export declare function paintPixels(
  pixels: Surface,
  duration: number,
  colorAt: (x: number, y: number, time: number, index: number, depth: number) => Color,
): Animation;
export declare function parallel(...animations: (Animation | readonly Animation[])[]): Animation;
export declare function parseMidi(): OperatorFunction<Iterable<number> | number, MidiEvent>;
export declare function patch<Entries extends Readonly<Record<string, Entry>>>(
  named: Entries & {
    readonly [Name in (typeof RESERVED)[number]]?: never;
  },
): Rig & Entries;
export declare function pixels(
  options: PixelsOptions | (Omit<PixelsOptions, keyof MatrixOptions> & PixelShape),
): Pixels;
export declare function playAudio(wav: WavFile, options?: PlayAudioOptions): OperatorFunction<number, AudioChunk>;
export declare function playMidi(file: MidiFile, options?: PlayMidiOptions): OperatorFunction<number, MidiEvent>;
export declare function plotSvg(frames: Iterable<Frame>, options: PlotOptions): string;
export declare function pulses(length: number): OperatorFunction<number, Pulse>;
export declare function quantize<T>(clock$: Observable<number>, length?: number): OperatorFunction<T, Quantized<T>>;
export declare function readGdtfFixture(file: string | ArrayBuffer | ArrayBufferView): FixtureModel<GdtfMode>;
export declare function readMidiFile(bytes: Uint8Array | ArrayBuffer, options?: ReadMidiFileOptions): MidiFile;
export declare function readOflFixture(json: string | ArrayBuffer | ArrayBufferView | object): OflFixture;
export declare function readPixelShape(
  file: string | ArrayBuffer | ArrayBufferView,
  options?: ReadPixelShapeOptions,
): PixelShape;
export declare function readQxfFixture(file: string | ArrayBuffer | ArrayBufferView): FixtureModel;
export declare function readWavFile(bytes: Uint8Array | ArrayBuffer): WavFile;
export declare function render(show: OperatorFunction<number, Frame>, options?: RenderOptions): Iterable<Frame>;
export declare function repeat<T>(laps?: number): MonoTypeOperatorFunction<T>;
export declare function repeat(laps: number, animation: Animation): Animation;
export declare function reverse(animation: Animation): Animation;
export declare function rgb(red: number, green: number, blue: number): number;
export declare function runningLoops(): number;
export declare function sequence(...animations: (Animation | readonly Animation[])[]): Animation;
export declare function set(levels: Levels): Animation;
export declare function showControl(options?: ShowControlOptions): OperatorFunction<MidiEvent, CueCommand>;
export declare function speed(factor: number | Observable<number>): MonoTypeOperatorFunction<number>;
export declare function speed(factor: number, animation: Animation): Animation;
export declare function stagger(animations: readonly Animation[], delay: number): Animation;
export declare function startAt<T>(time: number): MonoTypeOperatorFunction<T>;
export declare function startAt(time: number, animation: Animation): Animation;
export declare function strobe(levels: Levels, period: number, options?: StrobeOptions): Animation;
export declare function switchScene<T>(
  clock$: Observable<number>,
  sceneFor: (event: T) => Scene,
  options?: SwitchSceneOptions<T>,
): OperatorFunction<T, Frame>;
export declare function tapTempo(): OperatorFunction<unknown, number>;
export declare function throttleToFps(fps: number): MonoTypeOperatorFunction<Frame>;
export declare function timecodeToMs(timecode: string, fps: TimecodeRate): number;
export declare function timeline(entries: readonly TimelineEntry[], options?: RigOption): Timeline;
export declare function toMidiClock(): OperatorFunction<number, MidiEvent>;
export declare function trackBeats(): OperatorFunction<AudioChunk, TrackedBeat>;
export declare function transport(options?: TransportOptions): Transport;
export declare function trigger<T>(
  clock$: Observable<number>,
  animationFor: (event: T) => Animation | undefined,
  options?: RigOption,
): OperatorFunction<T, Frame>;
export declare function tween(to: Levels, duration?: number, options?: TweenOptions): Animation;
export declare function webMidiInput(input: WebMidiInput): Observable<MidiEvent>;
export declare function webMidiOutput(output: WebMidiOutput): OperatorFunction<MidiMessage, never>;
export declare function writeTo(
  output: Output,
  options?: SinkOptions,
): <T extends Frame | Levels>(source$: Observable<T>) => Observable<T>;
export declare function yoyo(animation: Animation): Animation;
type AttributesIn<Member> =
  Member extends Group<infer A> ? A : Member extends Pixels ? Parameters<Pixels['look']>[0] : never;
type AttributesOf<Channel, Capabilities> = string extends Channel
  ? Attributes
  : {
      readonly [Name in NameOf<Channel, Capabilities>]?: Name extends 'color'
        ? 'color' extends Channel
          ? ValueOf<Name, Capabilities> | Color
          : Color
        : Name extends Exclude<'aim', Channel>
          ? readonly number[]
          : ValueOf<Name, Capabilities>;
    };
interface Bitmap {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array | Uint8ClampedArray;
}
interface BitmapFormat {
  readonly width?: number;
  readonly height?: number;
  readonly format?: 'rgb' | 'rgba';
}
type CapabilityTable = Readonly<Record<string, number | readonly [from: number, to: number]>>;
type CapabilityTables = Readonly<Record<string, CapabilityTable | undefined>>;
declare const EMITTERS: readonly [
  'red',
  'green',
  'blue',
  'white',
  'coolWhite',
  'warmWhite',
  'amber',
  'cyan',
  'magenta',
  'yellow',
];
type Emitter = (typeof EMITTERS)[number];
type Entry = Group<never> | Patchable;
type Family = 'Quad' | 'Cubic' | 'Quart' | 'Quint' | 'Sine' | 'Circ' | 'Expo' | 'Back' | 'Elastic' | 'Bounce';
type Fit = 'stretch' | 'cover' | 'contain';
type Grid = readonly (readonly (number | null)[])[];
type KeyOfAny<Each> = Each extends unknown ? keyof Each : never;
type Lamp = Exclude<Emitter, 'cyan' | 'magenta' | 'yellow'> | 'uv' | 'lime';
type LayerInput = Layer | Observable<Frame | Levels>;
type Limit = readonly [least: number, most: number];
interface MatrixOptions extends Path {
  readonly width: number;
  readonly height?: number;
  readonly panels?: Path & {
    readonly across?: number;
    readonly down?: number;
  };
}
type Merged<Each> = {
  readonly [Key in KeyOfAny<Each>]?: ValueOfAny<Each, Key>;
};
type NameOf<Channel, Capabilities> =
  | Exclude<Channel & string, `${string}Fine`>
  | (Channel extends 'pan' | 'tilt' ? 'aim' : never)
  | (Channel extends Tint ? 'color' : never)
  | ('strobe' extends ShutterNames<Capabilities> ? 'strobe' : never)
  | ('closed' extends ShutterNames<Capabilities> ? 'intensity' : never)
  | (Channel extends Lamp ? 'intensity' : never);
type Named<Name> = Name | readonly [name: Name, share: number];
interface Path {
  readonly start?: 'top-left' | 'top-right' | 'bottom-left' | 'bottom-right';
  readonly columns?: boolean;
  readonly serpentine?: boolean;
}
type Points = readonly (readonly number[] | null)[];
declare const RESERVED: readonly ['dimmers', 'fixtures', 'home', 'entries'];
declare const SAVED: readonly ['iterations', 'timeLeft', 'isPlaying', 'isCompleted', 'dueAt'];
type SavedIterator = IteratorOptions & Partial<Pick<IteratorState, (typeof SAVED)[number]>>;
type ShutterNames<Capabilities> = KeyOfAny<Capabilities[keyof Capabilities & ('shutter' | 'strobe')]>;
type Slot = number;
interface Surface {
  readonly width: number;
  readonly height: number;
}
type Tint = Emitter | 'hue' | 'temperature' | `colorWheel${'' | number}`;
type Untimed<Event> = Event extends unknown
  ? Omit<Event, 'time'> & {
      readonly time?: number;
    }
  : never;
type ValueOf<Name, Capabilities> = number | (Name extends keyof Capabilities ? Named<keyof Capabilities[Name]> : never);
type ValueOfAny<Each, Key> = Each extends unknown ? (Key extends keyof Each ? Each[Key] : never) : never;
export {};
