! From initial data to the blow-up time, and to the eye of singularities in complex tau = t^2.
program eye
    use, intrinsic :: iso_c_binding, only: c_double, c_int
    use hlsing
    implicit none

    integer, parameter :: order = 36, steps = 6
    real(c_double), parameter :: pi = acos(-1.0_c_double)
    type(hlsing_context) :: context
    type(hlsing_problem) :: problem
    type(hlsing_estimate) :: blowup
    type(hlsing_series) :: series
    type(hlsing_roots) :: roots
    real(c_double) :: time, error, phases(0:steps), radii(0:steps), errors(0:steps)
    integer(c_int) :: converged(0:steps)
    integer :: j

    call check(hlsing_context_create(context))
    call check(hlsing_problem_parse(context, problem, 'sin(z)^2'))
    call check(hlsing_blowup_find(context, blowup, problem, order=0))
    call check(hlsing_estimate_get(context, time, error, blowup, HLSING_QUANTITY_TIME))
    print '(a, f12.10, a, es7.1)', 'blow-up at t = ', time, ' +/- ', error

    phases = [(j * pi / 2 / steps, j = 0, steps)]
    call check(hlsing_series_compute(context, series, problem, HLSING_LAGRANGIAN, order))
    call check(hlsing_roots_create(context, roots, series))
    call check(hlsing_roots_find_landscape(context, radii, errors, converged=converged, &
            roots=roots, phases=phases))
    print '(3a10, a11)', 'phase', '|tau|', 'error', 'converged'
    print '(2f10.6, es10.1, i11)', (phases(j), radii(j), errors(j), converged(j), j = 0, steps)

    call hlsing_roots_destroy(roots)
    call hlsing_series_destroy(series)
    call hlsing_estimate_destroy(blowup)
    call hlsing_problem_destroy(problem)
    call hlsing_context_destroy(context)

contains

    subroutine check(status)
        integer(c_int), intent(in) :: status
        if (status /= HLSING_OK) error stop hlsing_context_message(context)
    end subroutine

end program
