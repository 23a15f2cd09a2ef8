! Built with 8-byte default integers, logicals and reals, as many solvers are.
program wide_defaults
    use, intrinsic :: iso_c_binding, only: c_double, c_int
    use hlsing
    implicit none

    type(hlsing_context) :: context
    type(hlsing_sequence) :: sequence
    real(c_double) :: values(3), value
    character(len=:), allocatable :: text

    if (storage_size(0) /= 64) error stop 'the default integer is not wide'
    values = [1.5_c_double, -0.25_c_double, 3.0_c_double]
    call ok(hlsing_context_create(context))
    call ok(hlsing_sequence_create(context, sequence))
    call ok(hlsing_sequence_append_doubles(context, sequence, values, 0 * values))
    if (hlsing_sequence_length(sequence) /= size(values)) error stop 'the count of an array'
    call ok(hlsing_sequence_get_double(context, value, sequence=sequence, power=2_c_int))
    if (nint(value) /= 3) error stop 'an integer by value'
    call ok(hlsing_sequence_get_text(context, text, sequence, 1_c_int))
    if (text /= '-1/4') error stop 'a string'
    if (hlsing_sequence_append_doubles(context, sequence, values, values(:2)) &
            /= HLSING_ERROR_ARGUMENT) error stop 'sizes that disagree'
    call hlsing_sequence_destroy(sequence)
    call hlsing_context_destroy(context)

contains

    subroutine ok(status)
        integer(c_int), intent(in) :: status
        if (status /= HLSING_OK) error stop hlsing_context_message(context)
    end subroutine

end program
