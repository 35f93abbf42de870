/* What GTKWave's FST reader calls in place of the C library's functions. */
#ifndef LVDS_SIM_FST_HOOKS_H
#define LVDS_SIM_FST_HOOKS_H

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

_Noreturn void lvds_fst_give_up(int reason);
void *lvds_fst_checked(void *memory);
FILE *lvds_fst_fopen(const char *path, const char *mode);
int lvds_fst_fgetc(FILE *file);
ssize_t lvds_fst_write(int descriptor, const void *data, size_t size);

#ifdef LVDS_FST_REDIRECT
/* No exit(), because the caller's exit handlers and buffers are not the child's. */
#define exit(status) lvds_fst_give_up(status)
#define malloc(size) lvds_fst_checked(malloc(size))
#define calloc(count, size) lvds_fst_checked(calloc(count, size))
#define fopen(path, mode) lvds_fst_fopen(path, mode)
#define fgetc(file) lvds_fst_fgetc(file)
#define write(descriptor, data, size) lvds_fst_write(descriptor, data, size)
#endif

#endif
