! Checks the Euler solver on coarse meshes, by conservation and by refinement.
program check
    use solver
    implicit none

    integer, parameter :: levels = 6, degrees(*) = [4, 6, 8]
    real(dp), parameter :: time = 0.003_dp  ! the vorticity has grown 24-fold
    real(dp) :: drift(size(degrees)), vorticity(size(degrees)), conserved(2)
    type(flow) :: f
    integer :: i

    do i = 1, size(degrees)
        f = start(levels, degrees(i))
        conserved = invariants(f)
        call advance(f, time)
        drift(i) = maxval(abs(invariants(f) / conserved - 1))
        vorticity(i) = corner_vorticity(f)
        print '(a, i0, a, f10.3, a, es7.1)', 'degree ', degrees(i), ': vorticity ', vorticity(i), &
                ', drift ', drift(i)
    end do
    call require(all(drift(2:) < drift(:2) / 50) .and. drift(3) < 1e-10_dp, 'conservation')
    call require(abs(vorticity(3) - vorticity(2)) < abs(vorticity(2) - vorticity(1)) / 10 &
            .and. abs(vorticity(3) / vorticity(2) - 1) < 1e-4_dp, 'refinement')

contains

    subroutine require(holds, what)
        logical, intent(in) :: holds
        character(*), intent(in) :: what
        if (.not. holds) error stop 'failed: ' // what
    end subroutine

end program
