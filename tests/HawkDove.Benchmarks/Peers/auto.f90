! Eq. (22) of Auger et al. 2006, where all predators are hawks, for AUTO-07p. The free parameters are delta and K.
subroutine func(ndim, x, icp, par, ijac, rate, dfdx, dfdp)
  implicit none
  integer :: ndim, icp(*), ijac
  double precision :: x(ndim), par(*), rate(ndim), dfdx(ndim, *), dfdp(ndim, *)
  double precision :: lead, middle, ps, pf

  associate (prey => x(1), predators => x(2), delta => par(1), capacity => par(2))
    lead = 1 + 2*prey
    middle = predators - prey - 1
    ps = (middle + sqrt(middle**2 + 4*lead*predators))/(2*lead)
    pf = prey*ps/(ps + 1)
    rate = [prey*(1 - prey/capacity - ps), pf + (1 - delta)*(predators - ps - pf)/2 - predators/2]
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
