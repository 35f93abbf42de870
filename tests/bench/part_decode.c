/* The decode command beside GTKWave's vcd2fst, on one VCD of noise frames.
 * LVDSIM_BENCH_VCD_FRAMES sets its length: a frame is about 140 MB, and 15 make 2 GB. */
#include "bench.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#define VCD BUILD_DIR "/bench-decode.vcd"
#define FST BUILD_DIR "/bench-decode.fst"

typedef struct program {
    char *const *arguments;
    double cpu_seconds, peak_mb;
} program;

static void remove_files(void)
{
    unlink(VCD);
    unlink(FST);
}

static void run_program(void *user)
{
    program *p = user;
    pid_t child = fork();
    if (child == 0) {
        dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
        execvp(p->arguments[0], p->arguments);
        _exit(127);
    }
    int status = 1;
    struct rusage used;
    bench_require(child > 0 && wait4(child, &status, 0, &used) == child && status == 0,
                  p->arguments[0], NULL);
    p->peak_mb = (double)used.ru_maxrss * 1024 / 1e6; /* at least this program's own, at the fork */
    p->cpu_seconds = (double)(used.ru_utime.tv_sec + used.ru_stime.tv_sec) +
                     (double)(used.ru_utime.tv_usec + used.ru_stime.tv_usec) / 1e6;
}

void bench_decode(const bench *b)
{
    const char *frames = getenv("LVDSIM_BENCH_VCD_FRAMES");
    lvds_source_config sent = b->sent;
    sent.frames = frames ? strtoull(frames, NULL, 10) : 1;
    atexit(remove_files);
    lvds_error error;
    bench_require(lvds_source_write_vcd(&sent, VCD, 0, &error) == LVDS_OK, "writing a VCD", &error);
    struct stat file;
    bench_require(stat(VCD, &file) == 0, "measuring the VCD", NULL);
    double pixels = b->frame_pixels * (double)sent.frames;
    int runs = sent.frames > 3 ? 1 : 3;

    static char command[] = BUILD_DIR "/lvdsim";
    static char vcd[] = VCD;
    static char fst[] = FST;
    program convert = {.arguments = (char *[]){"vcd2fst", vcd, fst, NULL}};
    double baseline = bench_best(run_program, &convert, runs);
    bench_row("vcd2fst", pixels, baseline,
              "baseline; %.0f MB of VCD; %.2f s of CPU; at most %.0f MB",
              (double)file.st_size / 1e6, convert.cpu_seconds, convert.peak_mb);
    for (int i = 0; i < 2; i++) {
        program decode = {.arguments = (char *[]){command, "decode", i ? fst : vcd, "--panel",
                                                  "V320B1-L05", NULL}};
        double seconds = bench_best(run_program, &decode, runs);
        bench_row(i ? "decode of the same as FST" : "decode of a VCD, signals found", pixels,
                  seconds, "%.2f x vcd2fst's time; %.2f s of CPU; at most %.0f MB",
                  seconds / baseline, decode.cpu_seconds, decode.peak_mb);
    }
    remove_files();
}
