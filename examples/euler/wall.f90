! All that the solver needs of libhlsing: from its values on the wall to a blow-up time.
module wall
    use, intrinsic :: iso_c_binding, only: c_int
    use hlsing
    use solver
    implicit none
    private
    public :: forecast

contains

    ! The error is the 1D model's own. It is infinite if the state does not decide.
    subroutine forecast(f, time, error)
        type(flow), intent(in) :: f
        real(dp), intent(out) :: time, error
        type(hlsing_context) :: context
        type(hlsing_flow) :: model
        type(hlsing_estimate) :: blowup
        real(dp) :: time_left

        call check(hlsing_context_create(context))
        ! The mesh ends on the two mirror planes, which is what a period of 0 says.
        call check(hlsing_flow_create_mirrored(context, model, f%z%x, u=f%u1(:, 1)**2, &
                w=f%w1(:, 1), period=0.0_dp))
        call check(hlsing_flow_forecast(context, blowup, model))
        call check(hlsing_estimate_get(context, time_left, error, blowup, HLSING_QUANTITY_TIME))
        time = f%time + time_left
        call hlsing_estimate_destroy(blowup)
        call hlsing_flow_destroy(model)
        call hlsing_context_destroy(context)

    contains

        subroutine check(status)
            integer(c_int), intent(in) :: status
            if (status /= HLSING_OK) error stop hlsing_context_message(context)
        end subroutine

    end subroutine

end module
