! Eq. (22) of Auger et al. 2006, where all predators are hawks, for AUTO-07p,
! with exact derivatives. The free parameters are delta and K.
subroutine func(ndim, x, icp, par, ijac, rate, dfdx, dfdp)
  implicit none
  integer :: ndim, icp(*), ijac
  double precision :: x(ndim), par(*), rate(ndim), dfdx(ndim, *), dfdp(ndim, *)
  double precision :: lead, middle, root, ps, pf, pd
  ! Derivatives by the prey and by the predators.
  double precision :: dps(2), dpf(2), dpd(2)

  associate (prey => x(1), predators => x(2), delta => par(1), capacity => par(2))
    lead = 1 + 2*prey
    middle = predators - prey - 1
    root = sqrt(middle**2 + 4*lead*predators)
    ps = (middle + root)/(2*lead)
    pf = prey*ps/(ps + 1)
    pd = predators - ps - pf
    rate = [prey*(1 - prey/capacity - ps), pf + (1 - delta)*pd/2 - predators/2]
    if (ijac == 0) return

    ! The searchers solve lead*ps**2 - middle*ps = predators.
    dps = [-ps*(2*ps + 1), ps + 1]/root
    dpf = [ps/(ps + 1), 0d0] + prey*dps/(ps + 1)**2
    dpd = [0d0, 1d0] - dps - dpf
    dfdx(1, 1:2) = [1 - 2*prey/capacity - ps, 0d0] - prey*dps
    dfdx(2, 1:2) = dpf + (1 - delta)*dpd/2 - [0d0, 0.5d0]
    if (ijac == 1) return

    dfdp(1:2, 1) = [0d0, -pd/2]
    dfdp(1:2, 2) = [(prey/capacity)**2, 0d0]
  end associate
end

! AUTO must be given a first equilibrium.
subroutine stpnt(ndim, x, par, t)
  integer :: ndim
  double precision :: x(ndim), par(*), t
  par(1:2) = [1d0, 20d0]
  x = [11.274d0, 6.84933d0]
end

subroutine pvls
end
subroutine bcnd
end
subroutine icnd
end
subroutine fopt
end
