/* The whole API of liblvdsim. core.h states the conventions. */
#ifndef LVDSIM_LVDSIM_H
#define LVDSIM_LVDSIM_H

#include "check.h"
#include "chips.h"
#include "core.h"
#include "frame.h"
#include "image.h"
#include "link.h"
#include "monitor.h"
#include "panel.h"
#include "report.h"
#include "source.h"
#include "timing.h"

#endif
