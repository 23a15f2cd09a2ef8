! Axisymmetric Euler flow in the cylinder r <= 1, between mirror planes at z = 0 and z = 1/24.
! With u1, w1 and psi1 for the angular velocity, vorticity and stream function, each over r:
!
!     D u1 = 2 u1 psi1_z,    D w1 = (u1^2)_z,    D = d/dt + ur d/dr + uz d/dz,
!     -(psi1_rr + (3/r) psi1_r + psi1_zz) = w1,    ur = -r psi1_z,    uz = 2 psi1 + r psi1_r
!
! Arrays run over z, and then over the depth y = 1 - r, so column 1 is the wall. Nothing flows
! through an edge, so only psi1 needs a boundary value, which is 0. On the axis that value is not
! exact, but Luo and Hou's flow is 1e-13 of its size there.
module solver
    use mesh
    implicit none
    private
    public :: dp, flow, start, advance, invariants, corner_vorticity, is_resolved

    real(dp), parameter :: height = 1 / 24.0_dp

    type :: flow
        real(dp) :: time = 0
        integer :: degree
        type(axis) :: z, y
        real(dp), allocatable :: u1(:, :), w1(:, :)
        real(dp), allocatable, private :: r(:, :), mass(:, :), eigenvalues(:, :)
        real(dp), allocatable, private :: z_modes(:, :), y_modes(:, :)
        ! matmul is much slower on transpose() than on a stored copy.
        real(dp), allocatable, private :: z_modes_t(:, :), y_modes_t(:, :), y_derivative_t(:, :)
    end type

contains

    ! Luo and Hou's data. The finest elements are 2^-levels of the widest.
    function start(levels, degree) result(f)
        integer, intent(in) :: levels, degree
        type(flow) :: f
        real(dp), allocatable :: z_values(:), y_values(:)
        integer :: nz, ny

        f%degree = degree
        f%z = graded_axis(height, levels, 4, degree)
        f%y = graded_axis(1.0_dp, levels + 4, 3, degree)
        nz = size(f%z%x)
        ny = size(f%y%x)
        f%r = spread(1 - f%y%x, 1, nz)
        f%mass = spread(f%z%weight, 2, ny) * spread(f%y%weight, 1, nz) * f%r**3
        call diagonalise(f%z, f%z%x**0, f%z%node_x**0, f%z_modes, z_values)
        call diagonalise(f%y, (1 - f%y%x)**3, abs(1 - f%y%node_x)**3, f%y_modes, y_values)
        f%eigenvalues = spread(z_values, 2, ny - 2) + spread(y_values, 1, nz - 2)
        f%z_modes_t = transpose(f%z_modes)
        f%y_modes_t = transpose(f%y_modes)
        f%y_derivative_t = transpose(f%y%derivative)

        f%u1 = 100 * exp(-30 * (1 - f%r**2)**4) * spread(sin(12 * pi * f%z%x), 2, ny)
        allocate (f%w1(nz, ny), source=0.0_dp)
    end function

    function stream_function(f, w1) result(psi1)
        type(flow), intent(in) :: f
        real(dp), intent(in) :: w1(:, :)
        real(dp), dimension(size(w1, 1), size(w1, 2)) :: source, psi1
        real(dp) :: in_z(size(w1, 1) - 2, size(w1, 2)), in_both(size(w1, 1) - 2, size(w1, 2) - 2)

        source = f%mass * w1
        in_z = matmul(f%z_modes_t, source)
        in_both = matmul(in_z, f%y_modes) / f%eigenvalues
        in_z = matmul(in_both, f%y_modes_t)
        psi1 = matmul(f%z_modes, in_z)
    end function

    ! The rates of change of u1 and w1, and the rate at which the flow crosses the mesh.
    subroutine find_rates(f, u1, w1, u1_t, w1_t, crossing)
        type(flow), intent(in) :: f
        real(dp), intent(in) :: u1(:, :), w1(:, :)
        real(dp), allocatable, intent(out) :: u1_t(:, :), w1_t(:, :)
        real(dp), intent(out) :: crossing
        real(dp), dimension(size(u1, 1), size(u1, 2)) :: psi1, psi1_z, u1_z, uy, uz

        psi1 = stream_function(f, w1)
        psi1_z = matmul(f%z%derivative, psi1)
        u1_z = matmul(f%z%derivative, u1)
        uy = f%r * psi1_z
        uz = 2 * psi1 - f%r * matmul(psi1, f%y_derivative_t)
        u1_t = 2 * u1 * psi1_z - uy * matmul(u1, f%y_derivative_t) - uz * u1_z
        w1_t = 2 * u1 * u1_z - uy * matmul(w1, f%y_derivative_t) - uz * matmul(f%z%derivative, w1)
        w1_t([1, size(w1, 1)], :) = 0  ! w1 is odd about both mirror planes
        crossing = maxval(abs(uz) / spread(f%z%weight, 2, size(uz, 2)) &
                + abs(uy) / spread(f%y%weight, 1, size(uy, 1)))
    end subroutine

    ! Classical Runge-Kutta steps, up to the time given.
    subroutine advance(f, time)
        type(flow), intent(inout) :: f
        real(dp), intent(in) :: time
        real(dp), parameter :: courant = 2.5_dp, longest_step = 4e-5_dp
        real(dp), parameter :: reach(3) = [0.5_dp, 0.5_dp, 1.0_dp], share(3) = [2, 2, 1] / 6.0_dp
        real(dp), allocatable, dimension(:, :) :: u1_t, w1_t, next_u1, next_w1
        real(dp) :: crossing, dt
        integer :: stage, steps_left

        do while (f%time < time)
            call find_rates(f, f%u1, f%w1, u1_t, w1_t, crossing)
            steps_left = ceiling((time - f%time) * max(crossing / courant, 1 / longest_step))
            dt = (time - f%time) / steps_left
            next_u1 = f%u1 + dt / 6 * u1_t
            next_w1 = f%w1 + dt / 6 * w1_t
            do stage = 1, 3
                call find_rates(f, f%u1 + reach(stage) * dt * u1_t, f%w1 + reach(stage) * dt * w1_t, &
                        u1_t, w1_t, crossing)
                next_u1 = next_u1 + share(stage) * dt * u1_t
                next_w1 = next_w1 + share(stage) * dt * w1_t
            end do
            f%u1 = next_u1
            f%w1 = next_w1
            f%time = time - (steps_left - 1) * dt
        end do
    end subroutine

    ! What the equations conserve: the energy, and the integral of the squared circulation r^2 u1.
    function invariants(f)
        type(flow), intent(in) :: f
        real(dp) :: invariants(2)
        invariants(1) = sum(f%mass * (f%u1**2 + f%w1 * stream_function(f, f%w1)))
        invariants(2) = sum(f%mass * (f%r * f%u1)**2)
    end function

    ! Its size in the corner, where it blows up: there only the radial part, -u1_z, is left.
    real(dp) function corner_vorticity(f)
        type(flow), intent(in) :: f
        corner_vorticity = dot_product(f%z%derivative(1, :), f%u1(:, 1))
    end function

    ! Whether the peak of w1 on the wall still lies outside the two finest elements.
    logical function is_resolved(f)
        type(flow), intent(in) :: f
        is_resolved = maxloc(abs(f%w1(:, 1)), 1, back=.true.) > 2 * f%degree
    end function

end module
