! Checks the Euler solver on coarse meshes, by conservation and refinement, and then its forecasts.
program check
    use solver
    use wall
    implicit none

    integer, parameter :: levels = 6, degrees(*) = [4, 6, 8]
    real(dp), parameter :: time = 0.003_dp  ! the vorticity has grown 24-fold
    ! The model's time for sin(z)^2, scaled to the wall's amplitude and period; and Luo and Hou's.
    real(dp), parameter :: model_time = 2.11688010276_dp / sqrt(1e4_dp * 12 * acos(-1.0_dp))
    real(dp), parameter :: euler_time = 0.0035056_dp
    real(dp), dimension(size(degrees)) :: drift, vorticity, blowup_time, error
    real(dp) :: conserved(2)
    type(flow) :: f
    integer :: i

    do i = 1, size(degrees)
        f = start(levels, degrees(i))
        conserved = invariants(f)
        call advance(f, time)
        drift(i) = maxval(abs(invariants(f) / conserved - 1))
        vorticity(i) = corner_vorticity(f)
        call forecast(f, blowup_time(i), error(i))
        print '(a, i0, a, f10.3, a, es7.1, a, f11.9, a, es7.1)', 'degree ', degrees(i), &
                ': vorticity ', vorticity(i), ', drift ', drift(i), ', T = ', blowup_time(i), &
                ' +/- ', error(i)
    end do
    call require(all(drift(2:) < drift(:2) / 50) .and. drift(3) < 1e-10_dp, 'conservation')
    call require(abs(vorticity(3) - vorticity(2)) < abs(vorticity(2) - vorticity(1)) / 10 &
            .and. abs(vorticity(3) / vorticity(2) - 1) < 1e-4_dp, 'refinement')
    call require(all(abs(blowup_time - blowup_time(3)) <= error) .and. error(3) < 1e-6_dp, &
            'the forecasts from all meshes agree')
    call require(abs(blowup_time(3) - euler_time) < abs(model_time - euler_time) / 3, &
            'the forecast has neared the Euler time')

    call forecast(start(levels, degrees(3)), blowup_time(1), error(1))
    call require(abs(blowup_time(1) / model_time - 1) < 1e-10_dp, 'the first forecast')

contains

    subroutine require(holds, what)
        logical, intent(in) :: holds
        character(*), intent(in) :: what
        if (.not. holds) error stop 'failed: ' // what
    end subroutine

end program
