// Handles in std::unique_ptr, and statuses as exceptions. Usage: handles [U0]
#include <iomanip>
#include <iostream>
#include <memory>
#include <stdexcept>

#include <hlsing/hlsing.h>

template <typename Handle> using Owned = std::unique_ptr<Handle, void (*)(Handle *)>;

static void check(const hlsing_context *context, hlsing_status status)
{
    if (status != HLSING_OK)
        throw std::runtime_error(context != nullptr ? hlsing_context_message(context)
                                                    : hlsing_status_describe(status));
}

// Calls any function that makes a handle, and takes ownership of the result.
template <typename Handle, typename Create, typename... Arguments>
static Owned<Handle> make(hlsing_context *context, Create create, void (*destroy)(Handle *),
                          Arguments... arguments)
{
    Handle *handle = nullptr;
    check(context, create(context, &handle, arguments...));
    return {handle, destroy};
}

static void print_blowup(hlsing_context *context, const char *u0)
{
    const auto problem = make(context, hlsing_problem_parse, hlsing_problem_destroy, u0, "0");
    const auto blowup =
        make(context, hlsing_blowup_find, hlsing_estimate_destroy, problem.get(), 0);
    if (hlsing_estimate_verdict(blowup.get()) != HLSING_VERDICT_BLOWUP) {
        std::cout << "no blow-up was found: " << hlsing_estimate_remark(blowup.get()) << '\n';
        return;
    }
    double time = 0;
    double error = 0;
    check(context, hlsing_estimate_get(context, &time, &error, blowup.get(), HLSING_QUANTITY_TIME));
    std::cout << "blow-up at t = " << std::setprecision(11) << time << " +/- "
              << std::setprecision(2) << error << '\n';
}

int main(int argc, char **argv)
try {
    hlsing_context *created = nullptr;
    check(nullptr, hlsing_context_create(&created));
    const Owned<hlsing_context> context(created, hlsing_context_destroy);
    print_blowup(context.get(), argc > 1 ? argv[1] : "sin(z)^2");
} catch (const std::exception &failure) {
    std::cerr << failure.what() << '\n';
    return 1;
}
