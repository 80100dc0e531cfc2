// What a frame says of the subtitles that the main process is to draw over a video.

/** For one picture. At worst, these fill two thirds of the URL that an overlay may have. */
export const CUE_LIMITS = { cues: 32, runs: 200, characters: 4000 };

export interface TextRun {
  text: string;
  /** The WebVTT tags around the text. */
  tags: ('b' | 'i' | 'u' | 'rt')[];
}

/** The settings are those of a VTTCue. */
export interface DrawnCue {
  runs: TextRun[];
  line: number | 'auto';
  snapToLines: boolean;
  position: number | 'auto';
  size: number;
  align: 'start' | 'center' | 'end' | 'left' | 'right';
  vertical: '' | 'rl' | 'lr';
}

export interface CuePicture {
  cues: DrawnCue[];
  /** The video's width by its height, if that is known. */
  ratio?: number;
  /** How many pixels at the bottom stay free. */
  bottom: number;
}
