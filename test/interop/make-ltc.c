// Writes timecode made by libltc to standard output, as unsigned 8-bit samples, and its labels to standard error.
// Usage: make-ltc SAMPLE_RATE FPS FRAMES
#include <ltc.h>
#include <stdio.h>
#include <stdlib.h>

int main(int count, char **args) {
  if (count != 4) return 2;
  double fps = atof(args[2]);
  int isDropFrame = fps > 29 && fps < 30;
  enum LTC_TV_STANDARD standard = fps == 25 ? LTC_TV_625_50 : fps == 24 ? LTC_TV_FILM_24 : LTC_TV_525_60;
  LTCEncoder *encoder = ltc_encoder_create(atof(args[1]), isDropFrame ? 30000.0 / 1001 : fps, standard, LTC_USE_DATE);
  SMPTETimecode label = {.timezone = "+0100", .years = 25, .months = 7, .days = 19, .hours = 1, .secs = 57};
  ltc_encoder_set_timecode(encoder, &label);

  for (int left = atoi(args[3]); left > 0; left--) {
    ltc_encoder_get_timecode(encoder, &label);
    fprintf(stderr, "[%d,%d,%d,%d]\n", label.hours, label.mins, label.secs, label.frame);
    ltc_encoder_encode_frame(encoder);
    ltcsnd_sample_t *samples;
    int size = ltc_encoder_get_bufferptr(encoder, &samples, 1);
    fwrite(samples, 1, size, stdout);
    ltc_encoder_inc_timecode(encoder);
  }
  ltc_encoder_free(encoder);
  return 0;
}
