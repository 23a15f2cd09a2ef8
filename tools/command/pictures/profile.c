/* A self-similar profile: its core, and its tails. */
#include <math.h>

#include "pictures.h"

enum {
    POINTS = 1201
};

static const double REACH = 1e4;

static const char SCRIPT[] =
    "set multiplot layout 2,2 title heading noenhanced\n"
    "set xlabel 'x'; set xrange [-10:10]; set style data lines; set key off\n"
    "do for [field in 'W U V'] {\n"
    "  set ylabel field; plot $profile using 'x':field lw 2\n"
    "}\n"
    "set key on bottom left reverse Left title sprintf('c = %.10g', c)\n"
    "set logscale xy; set xrange [0.1:*]; set xlabel '|x|'; set ylabel '|W|'\n"
    "plot for [side=1:-1:-2] $profile using (side * column('x')):(abs(column('W'))) \\\n"
    "  lw 2 + side title side > 0 ? 'right tail' : 'left tail'\n"
    "unset multiplot\n";

static hlsing_status add_profile(picture *drawing, const hlsing_profile *profile)
{
    static const hlsing_field fields[] = {HLSING_FIELD_W, HLSING_FIELD_U, HLSING_FIELD_V};
    hlsing_context *context = drawing->owner->context;
    double row[4];
    TRY(hlsing_profile_get_exponent(context, row, NULL, profile));
    picture_set(drawing, "c", row[0]);
    picture_add_table(drawing, "profile", "x,W,U,V");
    for (int j = 0; j < POINTS; j++) {
        row[0] = sinh(asinh(REACH) * (2.0 * j / (POINTS - 1) - 1));
        for (int i = 0; i < 3; i++)
            TRY(hlsing_profile_evaluate(context, row + 1 + i, NULL, profile, fields[i], 1, row));
        picture_add_row(drawing, row, 4);
    }
    return HLSING_OK;
}

hlsing_status draw_profile(session *owner, const char *path, const hlsing_profile *profile)
{
    picture drawing;
    TRY(picture_begin(&drawing, owner, path));
    return picture_end(&drawing, add_profile(&drawing, profile), SCRIPT);
}
