// Openings, and the doors and windows that fill them.
#pragma once

#include "write/ifc_file.h"

// The walls must have been written.
void ww_ifc_write_openings(ww_ifc *ifc);
