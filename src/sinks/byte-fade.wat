;; Fades bytes, eight channels at a time. `npm run wasm` assembles this file into byte-fade-wasm.ts.
;;
;; Levels are worked out as whole numbers of 2^-24, so the top byte of each 32-bit sum is the channel's byte.
(module
  ;; The channels' start values are at 0 in the memory, and their targets at 8192. The faded bytes go to 16384.
  (memory (export "memory") 1)

  (func (export "fade") (param $count i32) (param $progress f64)
    (local $i i32)
    (local $starts v128)
    (local $distances v128)
    (local $share v128)
    (local $half v128)

    (local.set $share
      (i32x4.splat (i32.trunc_f64_u (f64.nearest (f64.mul (local.get $progress) (f64.const 0x1p24))))))
    ;; Adding a half rounds. The rounded share can leave a sum 128 short, which must not turn a true half down.
    (local.set $half (i32x4.splat (i32.const 0x800080)))

    (loop $eightChannels
      (local.set $starts (v128.load8x8_u (local.get $i)))
      (local.set $distances (i16x8.sub (v128.load8x8_u offset=8192 (local.get $i)) (local.get $starts)))
      (v128.store64_lane offset=16384 0
        (local.get $i)
        (i8x16.add
          (v128.load64_zero (local.get $i))
          ;; How far each channel has moved: the top bytes of two lots of four sums.
          (i8x16.shuffle 3 7 11 15 19 23 27 31 3 7 11 15 19 23 27 31
            (i32x4.add
              (i32x4.mul (i32x4.extend_low_i16x8_s (local.get $distances)) (local.get $share))
              (local.get $half))
            (i32x4.add
              (i32x4.mul (i32x4.extend_high_i16x8_s (local.get $distances)) (local.get $share))
              (local.get $half)))))

      (local.set $i (i32.add (local.get $i) (i32.const 8)))
      (br_if $eightChannels (i32.lt_u (local.get $i) (local.get $count))))))
