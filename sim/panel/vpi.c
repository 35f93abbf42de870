/* The drop-in panel under Icarus Verilog: the task $lvdsim_panel, which lvdsim_panel.v calls. */
#include "dropin.h"

#include <stdlib.h>
#include <vpi_user.h>

enum {
    TEXTS = 6,
    NUMBERS = 7,
    ARGUMENTS = 1 + TEXTS + NUMBERS
};

static void print(const char *line)
{
    vpi_printf("%s\n", line);
    vpi_flush();
}

static uint64_t steps_of(const s_vpi_time *time)
{
    return (uint64_t)time->high << 32 | time->low;
}

static void record(dropin *d, const s_vpi_time *time, const s_vpi_vecval *lanes)
{
    /* bval marks X and Z. */
    if (dropin_change(d, steps_of(time), (lvds_lanes)lanes->aval, (lvds_lanes)lanes->bval)) {
        vpi_control(vpiFinish, 0);
    }
}

static PLI_INT32 lanes_change(p_cb_data call)
{
    record((dropin *)call->user_data, call->time, call->value->value.vector);
    return 0;
}

/* vpiFinish takes a level of diagnostics, not a status; Icarus has a call of its own for that. */
static PLI_INT32 simulation_ends(p_cb_data call)
{
    (void)call;
    s_vpi_time time = {.type = vpiSimTime};
    vpi_get_time(NULL, &time);
    dropin_close_all(steps_of(&time));
    if (dropin_exit_status() != 0) {
        vpip_set_return_value(dropin_exit_status());
    }
    return 0;
}

static s_vpi_value value_of(vpiHandle object, PLI_INT32 format)
{
    s_vpi_value value = {.format = format};
    vpi_get_value(object, &value);
    return value;
}

/* Each string is the simulator's only until its next call, so they are copied. */
static dropin *open_instance(vpiHandle task, vpiHandle *arguments)
{
    char *name = strdup(vpi_get_str(vpiFullName, vpi_handle(vpiScope, task)));
    bool copied = name != NULL;
    char *text[TEXTS];
    int number[NUMBERS];
    for (size_t i = 0; i < TEXTS; i++) {
        text[i] = strdup(value_of(arguments[1 + i], vpiStringVal).value.str);
        copied = copied && text[i];
    }
    for (size_t i = 0; i < NUMBERS; i++) {
        number[i] = value_of(arguments[1 + TEXTS + i], vpiIntVal).value.integer;
    }
    dropin *d = NULL;
    if (copied) {
        d = dropin_open(&(dropin_settings){name, text[0], text[1], text[2], text[3], text[4],
                                           text[5], number[0], number[1], number[2], number[3],
                                           number[4], number[5], number[6],
                                           vpi_get(vpiTimePrecision, NULL), print});
    } else {
        print("lvdsim: out of memory");
    }
    for (size_t i = 0; i < TEXTS; i++) {
        free(text[i]);
    }
    free(name);
    return d;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): VPI fixes the type */
static PLI_INT32 attach(PLI_BYTE8 *unused)
{
    (void)unused;
    vpiHandle task = vpi_handle(vpiSysTfCall, NULL);
    vpiHandle list = vpi_iterate(vpiArgument, task);
    vpiHandle arguments[ARGUMENTS];
    size_t count = 0;
    for (vpiHandle next = list ? vpi_scan(list) : NULL; next; next = vpi_scan(list)) {
        arguments[count++ % ARGUMENTS] = next;
    }
    if (count != ARGUMENTS) {
        print("lvdsim: lvdsim_panel.v and lvdsim.vpi are of different versions");
    }
    dropin *d = count == ARGUMENTS ? open_instance(task, arguments) : NULL;
    if (!d) {
        vpip_set_return_value(2);
        vpi_control(vpiFinish, 0);
        return 0;
    }
    s_vpi_time time = {.type = vpiSimTime}; /* in steps of the simulation's precision */
    vpi_get_time(NULL, &time);
    s_vpi_value value = value_of(arguments[0], vpiVectorVal);
    record(d, &time, value.value.vector);
    vpi_register_cb(&(s_cb_data){.reason = cbValueChange,
                                 .cb_rtn = lanes_change,
                                 .obj = arguments[0],
                                 .time = &time,
                                 .value = &value,
                                 .user_data = (PLI_BYTE8 *)d});
    return 0;
}

static void start_up(void)
{
    static char name[] = "$lvdsim_panel";
    vpi_register_systf(&(s_vpi_systf_data){.type = vpiSysTask, .tfname = name, .calltf = attach});
    vpi_register_cb(&(s_cb_data){.reason = cbEndOfSimulation, .cb_rtn = simulation_ends});
}

LVDS_API void (*vlog_startup_routines[])(void) = {start_up, NULL};
