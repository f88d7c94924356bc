#include "support/reconstruction.h"

#include "api/pipeline.h"

ww_building building_of(const sheets *scan) {
    ww_cloud cloud = sheets_cloud(scan);
    ww_settings settings = ww_settings_default();
    ww_statistics statistics = {0};
    return ww_pipeline_run(scan->scope, &cloud, &settings, NULL, &statistics);
}
