#include "raster_model.h"

/* The Verilog's counters have 16 bits. */
static uint32_t counted(uint64_t count)
{
    return (uint16_t)count;
}

static void line_starts(lvds_raster_model *model, uint64_t gap)
{
    lvds_rx_counters *counters = &model->counters;
    uint64_t period = model->clock - model->rose_at;
    if (model->in_frame) {
        counters->h_total = counted(period);
        counters->y = counted(counters->y + 1U);
    } else {
        if (model->complete) {
            counters->v_total = counted(counters->y + period / counters->h_total);
        }
        counters->y = 0;
        model->lead_in = gap;
    }
    model->in_frame = true;
    model->rose_at = model->clock;
    counters->active = true;
}

static void frame_ends(lvds_raster_model *model)
{
    lvds_rx_counters *counters = &model->counters;
    model->in_frame = false;
    model->complete = counters->y > 0 && model->lead_in > counters->h_total;
    if (model->complete) {
        counters->v_active = counted(counters->y + 1U);
        counters->frames++;
    } else if (counters->y == 0) {
        counters->h_total = 0;
    }
}

void lvds_raster_model_clock(lvds_raster_model *model, bool locked, bool de)
{
    lvds_rx_counters *counters = &model->counters;
    uint64_t gap = model->clock - model->low_since;
    if (!locked) {
        counters->active = false;
        counters->h_total = 0;
        model->in_frame = false;
        model->complete = false;
    } else if (de && gap > 0) {
        line_starts(model, gap);
    } else if (!de && counters->active) {
        counters->active = false;
        counters->h_active = counted(model->clock - model->rose_at);
    } else if (!de && model->in_frame && counters->h_total > 0 && gap + 1 > counters->h_total) {
        frame_ends(model);
    }
    if (counters->active) {
        counters->x = counted(model->clock - model->rose_at);
    }
    model->clock++;
    if (de || !locked) {
        model->low_since = model->clock;
    }
}
