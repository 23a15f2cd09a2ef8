! Luo and Hou's Euler flow, and what the 1D model forecasts from its wall as it runs.
! Usage: euler [LEVELS], where each level halves the finest cells, so that the run gets further.
program euler
    use, intrinsic :: iso_fortran_env, only: error_unit, output_unit
    use solver
    use wall
    implicit none

    integer, parameter :: degree = 8, default_levels = 26, most_levels = 30
    real(dp), parameter :: times(*) = 1e-5_dp * [0, 100, 200, 300, 330, 340, 345, 348, 349, 350]
    type(flow) :: f
    real(dp) :: conserved(2), blowup_time, error
    integer :: i

    f = start(levels(), degree)
    conserved = invariants(f)
    print '(a7, a12, a9, a13, a9)', 't', 'vorticity', 'drift', 'forecast T', 'error'
    do i = 1, size(times)
        call advance(f, times(i))
        if (.not. is_resolved(f)) exit
        call forecast(f, blowup_time, error)
        print '(f7.5, es12.4, es9.1, f13.9, es9.1)', f%time, corner_vorticity(f), &
                maxval(abs(invariants(f) / conserved - 1)), blowup_time, error
        flush (output_unit)
    end do
    if (i <= size(times)) print '(a)', 'The core has outrun the mesh. Give more levels to go on.'

contains

    integer function levels()
        character(20) :: text
        integer :: failed

        levels = default_levels
        if (command_argument_count() == 0) return
        call get_command_argument(1, text)
        read (text, '(i20)', iostat=failed) levels
        if (failed == 0 .and. command_argument_count() == 1) then
            if (levels >= 1 .and. levels <= most_levels) return
        end if
        write (error_unit, '(a, i0)') 'usage: euler [LEVELS], from 1 to ', most_levels
        stop 2, quiet=.true.
    end function

end program
