// The faces between the leaves of a binary space partition.
#pragma once

#include "cells/partition.h"

// Gives `complex`, in `scope`, its faces and their corners. Reports progress from one half on.
void ww_partition_faces(ww_scope *scope, const ww_partition *partition, ww_complex *complex);
