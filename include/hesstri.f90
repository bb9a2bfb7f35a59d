! Explicit interfaces and generic names for libhesstri. hesstri.h documents the arguments.
!
! The module has no object code. A .mod file suits only the compiler that made it, so compile this
! file with your program. For libhesstri64, make default integers 64 bits wide (-fdefault-integer-8).
module hesstri
  implicit none

  ! The whole reduction, with the arguments of xGGHD3.
  interface gghrd2
    subroutine sgghrd2(compq, compz, n, ilo, ihi, a, lda, b, ldb, q, ldq, z, ldz, work, lwork, info)
      character, intent(in) :: compq, compz
      integer, intent(in) :: n, ilo, ihi, lda, ldb, ldq, ldz, lwork
      real(kind(1.0e0)), intent(inout) :: a(lda, *), b(ldb, *), q(ldq, *), z(ldz, *), work(*)
      integer, intent(out) :: info
    end subroutine sgghrd2
    subroutine dgghrd2(compq, compz, n, ilo, ihi, a, lda, b, ldb, q, ldq, z, ldz, work, lwork, info)
      character, intent(in) :: compq, compz
      integer, intent(in) :: n, ilo, ihi, lda, ldb, ldq, ldz, lwork
      real(kind(1.0d0)), intent(inout) :: a(lda, *), b(ldb, *), q(ldq, *), z(ldz, *), work(*)
      integer, intent(out) :: info
    end subroutine dgghrd2
    subroutine cgghrd2(compq, compz, n, ilo, ihi, a, lda, b, ldb, q, ldq, z, ldz, work, lwork, info)
      character, intent(in) :: compq, compz
      integer, intent(in) :: n, ilo, ihi, lda, ldb, ldq, ldz, lwork
      complex(kind(1.0e0)), intent(inout) :: a(lda, *), b(ldb, *), q(ldq, *), z(ldz, *), work(*)
      integer, intent(out) :: info
    end subroutine cgghrd2
    subroutine zgghrd2(compq, compz, n, ilo, ihi, a, lda, b, ldb, q, ldq, z, ldz, work, lwork, info)
      character, intent(in) :: compq, compz
      integer, intent(in) :: n, ilo, ihi, lda, ldb, ldq, ldz, lwork
      complex(kind(1.0d0)), intent(inout) :: a(lda, *), b(ldb, *), q(ldq, *), z(ldz, *), work(*)
      integer, intent(out) :: info
    end subroutine zgghrd2
  end interface gghrd2

  ! Stage one: A to r subdiagonals.
  interface gghrr
    subroutine sgghrr(compq, compz, n, ilo, ihi, r, a, lda, b, ldb, q, ldq, z, ldz, work, lwork, info)
      character, intent(in) :: compq, compz
      integer, intent(in) :: n, ilo, ihi, r, lda, ldb, ldq, ldz, lwork
      real(kind(1.0e0)), intent(inout) :: a(lda, *), b(ldb, *), q(ldq, *), z(ldz, *), work(*)
      integer, intent(out) :: info
    end subroutine sgghrr
    subroutine dgghrr(compq, compz, n, ilo, ihi, r, a, lda, b, ldb, q, ldq, z, ldz, work, lwork, info)
      character, intent(in) :: compq, compz
      integer, intent(in) :: n, ilo, ihi, r, lda, ldb, ldq, ldz, lwork
      real(kind(1.0d0)), intent(inout) :: a(lda, *), b(ldb, *), q(ldq, *), z(ldz, *), work(*)
      integer, intent(out) :: info
    end subroutine dgghrr
    subroutine cgghrr(compq, compz, n, ilo, ihi, r, a, lda, b, ldb, q, ldq, z, ldz, work, lwork, info)
      character, intent(in) :: compq, compz
      integer, intent(in) :: n, ilo, ihi, r, lda, ldb, ldq, ldz, lwork
      complex(kind(1.0e0)), intent(inout) :: a(lda, *), b(ldb, *), q(ldq, *), z(ldz, *), work(*)
      integer, intent(out) :: info
    end subroutine cgghrr
    subroutine zgghrr(compq, compz, n, ilo, ihi, r, a, lda, b, ldb, q, ldq, z, ldz, work, lwork, info)
      character, intent(in) :: compq, compz
      integer, intent(in) :: n, ilo, ihi, r, lda, ldb, ldq, ldz, lwork
      complex(kind(1.0d0)), intent(inout) :: a(lda, *), b(ldb, *), q(ldq, *), z(ldz, *), work(*)
      integer, intent(out) :: info
    end subroutine zgghrr
  end interface gghrr

  ! Stage two: from r subdiagonals to Hessenberg form.
  interface ghtrd
    subroutine sghtrd(compq, compz, n, ilo, ihi, r, a, lda, b, ldb, q, ldq, z, ldz, work, lwork, info)
      character, intent(in) :: compq, compz
      integer, intent(in) :: n, ilo, ihi, r, lda, ldb, ldq, ldz, lwork
      real(kind(1.0e0)), intent(inout) :: a(lda, *), b(ldb, *), q(ldq, *), z(ldz, *), work(*)
      integer, intent(out) :: info
    end subroutine sghtrd
    subroutine dghtrd(compq, compz, n, ilo, ihi, r, a, lda, b, ldb, q, ldq, z, ldz, work, lwork, info)
      character, intent(in) :: compq, compz
      integer, intent(in) :: n, ilo, ihi, r, lda, ldb, ldq, ldz, lwork
      real(kind(1.0d0)), intent(inout) :: a(lda, *), b(ldb, *), q(ldq, *), z(ldz, *), work(*)
      integer, intent(out) :: info
    end subroutine dghtrd
    subroutine cghtrd(compq, compz, n, ilo, ihi, r, a, lda, b, ldb, q, ldq, z, ldz, work, lwork, info)
      character, intent(in) :: compq, compz
      integer, intent(in) :: n, ilo, ihi, r, lda, ldb, ldq, ldz, lwork
      complex(kind(1.0e0)), intent(inout) :: a(lda, *), b(ldb, *), q(ldq, *), z(ldz, *), work(*)
      integer, intent(out) :: info
    end subroutine cghtrd
    subroutine zghtrd(compq, compz, n, ilo, ihi, r, a, lda, b, ldb, q, ldq, z, ldz, work, lwork, info)
      character, intent(in) :: compq, compz
      integer, intent(in) :: n, ilo, ihi, r, lda, ldb, ldq, ldz, lwork
      complex(kind(1.0d0)), intent(inout) :: a(lda, *), b(ldb, *), q(ldq, *), z(ldz, *), work(*)
      integer, intent(out) :: info
    end subroutine zghtrd
  end interface ghtrd

  ! QZ, with the arguments of xHGEQZ.
  interface hgeqz2
    subroutine shgeqz2(job, compq, compz, n, ilo, ihi, h, ldh, t, ldt, alphar, alphai, beta, q, ldq, z, &
        ldz, work, lwork, info)
      character, intent(in) :: job, compq, compz
      integer, intent(in) :: n, ilo, ihi, ldh, ldt, ldq, ldz, lwork
      real(kind(1.0e0)), intent(inout) :: h(ldh, *), t(ldt, *), alphar(*), alphai(*), beta(*), q(ldq, *), &
          z(ldz, *), work(*)
      integer, intent(out) :: info
    end subroutine shgeqz2
    subroutine dhgeqz2(job, compq, compz, n, ilo, ihi, h, ldh, t, ldt, alphar, alphai, beta, q, ldq, z, &
        ldz, work, lwork, info)
      character, intent(in) :: job, compq, compz
      integer, intent(in) :: n, ilo, ihi, ldh, ldt, ldq, ldz, lwork
      real(kind(1.0d0)), intent(inout) :: h(ldh, *), t(ldt, *), alphar(*), alphai(*), beta(*), q(ldq, *), &
          z(ldz, *), work(*)
      integer, intent(out) :: info
    end subroutine dhgeqz2
    subroutine chgeqz2(job, compq, compz, n, ilo, ihi, h, ldh, t, ldt, alpha, beta, q, ldq, z, ldz, work, &
        lwork, rwork, info)
      character, intent(in) :: job, compq, compz
      integer, intent(in) :: n, ilo, ihi, ldh, ldt, ldq, ldz, lwork
      complex(kind(1.0e0)), intent(inout) :: h(ldh, *), t(ldt, *), alpha(*), beta(*), q(ldq, *), &
          z(ldz, *), work(*)
      real(kind(1.0e0)), intent(inout) :: rwork(*)
      integer, intent(out) :: info
    end subroutine chgeqz2
    subroutine zhgeqz2(job, compq, compz, n, ilo, ihi, h, ldh, t, ldt, alpha, beta, q, ldq, z, ldz, work, &
        lwork, rwork, info)
      character, intent(in) :: job, compq, compz
      integer, intent(in) :: n, ilo, ihi, ldh, ldt, ldq, ldz, lwork
      complex(kind(1.0d0)), intent(inout) :: h(ldh, *), t(ldt, *), alpha(*), beta(*), q(ldq, *), &
          z(ldz, *), work(*)
      real(kind(1.0d0)), intent(inout) :: rwork(*)
      integer, intent(out) :: info
    end subroutine zhgeqz2
  end interface hgeqz2

  ! Eigenvectors, with those of xTGEVC.
  interface tgevc2
    subroutine stgevc2(side, howmny, select, n, s, lds, p, ldp, vl, ldvl, vr, ldvr, mm, m, work, info)
      character, intent(in) :: side, howmny
      logical, intent(in) :: select(*)
      integer, intent(in) :: n, lds, ldp, ldvl, ldvr, mm
      real(kind(1.0e0)), intent(in) :: s(lds, *), p(ldp, *)
      real(kind(1.0e0)), intent(inout) :: vl(ldvl, *), vr(ldvr, *), work(*)
      integer, intent(out) :: m, info
    end subroutine stgevc2
    subroutine dtgevc2(side, howmny, select, n, s, lds, p, ldp, vl, ldvl, vr, ldvr, mm, m, work, info)
      character, intent(in) :: side, howmny
      logical, intent(in) :: select(*)
      integer, intent(in) :: n, lds, ldp, ldvl, ldvr, mm
      real(kind(1.0d0)), intent(in) :: s(lds, *), p(ldp, *)
      real(kind(1.0d0)), intent(inout) :: vl(ldvl, *), vr(ldvr, *), work(*)
      integer, intent(out) :: m, info
    end subroutine dtgevc2
    subroutine ctgevc2(side, howmny, select, n, s, lds, p, ldp, vl, ldvl, vr, ldvr, mm, m, work, rwork, &
        info)
      character, intent(in) :: side, howmny
      logical, intent(in) :: select(*)
      integer, intent(in) :: n, lds, ldp, ldvl, ldvr, mm
      complex(kind(1.0e0)), intent(in) :: s(lds, *), p(ldp, *)
      complex(kind(1.0e0)), intent(inout) :: vl(ldvl, *), vr(ldvr, *), work(*)
      real(kind(1.0e0)), intent(inout) :: rwork(*)
      integer, intent(out) :: m, info
    end subroutine ctgevc2
    subroutine ztgevc2(side, howmny, select, n, s, lds, p, ldp, vl, ldvl, vr, ldvr, mm, m, work, rwork, &
        info)
      character, intent(in) :: side, howmny
      logical, intent(in) :: select(*)
      integer, intent(in) :: n, lds, ldp, ldvl, ldvr, mm
      complex(kind(1.0d0)), intent(in) :: s(lds, *), p(ldp, *)
      complex(kind(1.0d0)), intent(inout) :: vl(ldvl, *), vr(ldvr, *), work(*)
      real(kind(1.0d0)), intent(inout) :: rwork(*)
      integer, intent(out) :: m, info
    end subroutine ztgevc2
  end interface tgevc2

  ! Reordering, with those of xTGSEN.
  interface tgsen2
    subroutine stgsen2(ijob, wantq, wantz, select, n, a, lda, b, ldb, alphar, alphai, beta, q, ldq, z, &
        ldz, m, pl, pr, dif, work, lwork, iwork, liwork, info)
      logical, intent(in) :: wantq, wantz, select(*)
      integer, intent(in) :: ijob, n, lda, ldb, ldq, ldz, lwork, liwork
      real(kind(1.0e0)), intent(inout) :: a(lda, *), b(ldb, *), alphar(*), alphai(*), beta(*), q(ldq, *), &
          z(ldz, *), work(*)
      real(kind(1.0e0)), intent(inout) :: pl, pr, dif(*)
      integer, intent(inout) :: iwork(*)
      integer, intent(out) :: m, info
    end subroutine stgsen2
    subroutine dtgsen2(ijob, wantq, wantz, select, n, a, lda, b, ldb, alphar, alphai, beta, q, ldq, z, &
        ldz, m, pl, pr, dif, work, lwork, iwork, liwork, info)
      logical, intent(in) :: wantq, wantz, select(*)
      integer, intent(in) :: ijob, n, lda, ldb, ldq, ldz, lwork, liwork
      real(kind(1.0d0)), intent(inout) :: a(lda, *), b(ldb, *), alphar(*), alphai(*), beta(*), q(ldq, *), &
          z(ldz, *), work(*)
      real(kind(1.0d0)), intent(inout) :: pl, pr, dif(*)
      integer, intent(inout) :: iwork(*)
      integer, intent(out) :: m, info
    end subroutine dtgsen2
    subroutine ctgsen2(ijob, wantq, wantz, select, n, a, lda, b, ldb, alpha, beta, q, ldq, z, ldz, m, pl, &
        pr, dif, work, lwork, iwork, liwork, info)
      logical, intent(in) :: wantq, wantz, select(*)
      integer, intent(in) :: ijob, n, lda, ldb, ldq, ldz, lwork, liwork
      complex(kind(1.0e0)), intent(inout) :: a(lda, *), b(ldb, *), alpha(*), beta(*), q(ldq, *), &
          z(ldz, *), work(*)
      real(kind(1.0e0)), intent(inout) :: pl, pr, dif(*)
      integer, intent(inout) :: iwork(*)
      integer, intent(out) :: m, info
    end subroutine ctgsen2
    subroutine ztgsen2(ijob, wantq, wantz, select, n, a, lda, b, ldb, alpha, beta, q, ldq, z, ldz, m, pl, &
        pr, dif, work, lwork, iwork, liwork, info)
      logical, intent(in) :: wantq, wantz, select(*)
      integer, intent(in) :: ijob, n, lda, ldb, ldq, ldz, lwork, liwork
      complex(kind(1.0d0)), intent(inout) :: a(lda, *), b(ldb, *), alpha(*), beta(*), q(ldq, *), &
          z(ldz, *), work(*)
      real(kind(1.0d0)), intent(inout) :: pl, pr, dif(*)
      integer, intent(inout) :: iwork(*)
      integer, intent(out) :: m, info
    end subroutine ztgsen2
  end interface tgsen2

  ! Moving one block, with those of xTGEXC.
  interface tgexc2
    subroutine stgexc2(wantq, wantz, n, a, lda, b, ldb, q, ldq, z, ldz, ifst, ilst, work, lwork, info)
      logical, intent(in) :: wantq, wantz
      integer, intent(in) :: n, lda, ldb, ldq, ldz, lwork
      real(kind(1.0e0)), intent(inout) :: a(lda, *), b(ldb, *), q(ldq, *), z(ldz, *), work(*)
      integer, intent(inout) :: ifst, ilst
      integer, intent(out) :: info
    end subroutine stgexc2
    subroutine dtgexc2(wantq, wantz, n, a, lda, b, ldb, q, ldq, z, ldz, ifst, ilst, work, lwork, info)
      logical, intent(in) :: wantq, wantz
      integer, intent(in) :: n, lda, ldb, ldq, ldz, lwork
      real(kind(1.0d0)), intent(inout) :: a(lda, *), b(ldb, *), q(ldq, *), z(ldz, *), work(*)
      integer, intent(inout) :: ifst, ilst
      integer, intent(out) :: info
    end subroutine dtgexc2
    subroutine ctgexc2(wantq, wantz, n, a, lda, b, ldb, q, ldq, z, ldz, ifst, ilst, info)
      logical, intent(in) :: wantq, wantz
      integer, intent(in) :: n, lda, ldb, ldq, ldz, ifst
      complex(kind(1.0e0)), intent(inout) :: a(lda, *), b(ldb, *), q(ldq, *), z(ldz, *)
      integer, intent(inout) :: ilst
      integer, intent(out) :: info
    end subroutine ctgexc2
    subroutine ztgexc2(wantq, wantz, n, a, lda, b, ldb, q, ldq, z, ldz, ifst, ilst, info)
      logical, intent(in) :: wantq, wantz
      integer, intent(in) :: n, lda, ldb, ldq, ldz, ifst
      complex(kind(1.0d0)), intent(inout) :: a(lda, *), b(ldb, *), q(ldq, *), z(ldz, *)
      integer, intent(inout) :: ilst
      integer, intent(out) :: info
    end subroutine ztgexc2
  end interface tgexc2

  ! Eigenvalues and eigenvectors of any pencil, with the arguments of xGGEV3.
  interface ggev2
    subroutine sggev2(jobvl, jobvr, n, a, lda, b, ldb, alphar, alphai, beta, vl, ldvl, vr, ldvr, work, &
        lwork, info)
      character, intent(in) :: jobvl, jobvr
      integer, intent(in) :: n, lda, ldb, ldvl, ldvr, lwork
      real(kind(1.0e0)), intent(inout) :: a(lda, *), b(ldb, *), alphar(*), alphai(*), beta(*), &
          vl(ldvl, *), vr(ldvr, *), work(*)
      integer, intent(out) :: info
    end subroutine sggev2
    subroutine dggev2(jobvl, jobvr, n, a, lda, b, ldb, alphar, alphai, beta, vl, ldvl, vr, ldvr, work, &
        lwork, info)
      character, intent(in) :: jobvl, jobvr
      integer, intent(in) :: n, lda, ldb, ldvl, ldvr, lwork
      real(kind(1.0d0)), intent(inout) :: a(lda, *), b(ldb, *), alphar(*), alphai(*), beta(*), &
          vl(ldvl, *), vr(ldvr, *), work(*)
      integer, intent(out) :: info
    end subroutine dggev2
    subroutine cggev2(jobvl, jobvr, n, a, lda, b, ldb, alpha, beta, vl, ldvl, vr, ldvr, work, lwork, &
        rwork, info)
      character, intent(in) :: jobvl, jobvr
      integer, intent(in) :: n, lda, ldb, ldvl, ldvr, lwork
      complex(kind(1.0e0)), intent(inout) :: a(lda, *), b(ldb, *), alpha(*), beta(*), vl(ldvl, *), &
          vr(ldvr, *), work(*)
      real(kind(1.0e0)), intent(inout) :: rwork(*)
      integer, intent(out) :: info
    end subroutine cggev2
    subroutine zggev2(jobvl, jobvr, n, a, lda, b, ldb, alpha, beta, vl, ldvl, vr, ldvr, work, lwork, &
        rwork, info)
      character, intent(in) :: jobvl, jobvr
      integer, intent(in) :: n, lda, ldb, ldvl, ldvr, lwork
      complex(kind(1.0d0)), intent(inout) :: a(lda, *), b(ldb, *), alpha(*), beta(*), vl(ldvl, *), &
          vr(ldvr, *), work(*)
      real(kind(1.0d0)), intent(inout) :: rwork(*)
      integer, intent(out) :: info
    end subroutine zggev2
  end interface ggev2

  ! Its Schur form, with those of xGGES3.
  interface gges2
    subroutine sgges2(jobvsl, jobvsr, sort, selctg, n, a, lda, b, ldb, sdim, alphar, alphai, beta, vsl, &
        ldvsl, vsr, ldvsr, work, lwork, bwork, info)
      character, intent(in) :: jobvsl, jobvsr, sort
      logical, external :: selctg
      integer, intent(in) :: n, lda, ldb, ldvsl, ldvsr, lwork
      real(kind(1.0e0)), intent(inout) :: a(lda, *), b(ldb, *), alphar(*), alphai(*), beta(*), &
          vsl(ldvsl, *), vsr(ldvsr, *), work(*)
      logical, intent(inout) :: bwork(*)
      integer, intent(out) :: sdim, info
    end subroutine sgges2
    subroutine dgges2(jobvsl, jobvsr, sort, selctg, n, a, lda, b, ldb, sdim, alphar, alphai, beta, vsl, &
        ldvsl, vsr, ldvsr, work, lwork, bwork, info)
      character, intent(in) :: jobvsl, jobvsr, sort
      logical, external :: selctg
      integer, intent(in) :: n, lda, ldb, ldvsl, ldvsr, lwork
      real(kind(1.0d0)), intent(inout) :: a(lda, *), b(ldb, *), alphar(*), alphai(*), beta(*), &
          vsl(ldvsl, *), vsr(ldvsr, *), work(*)
      logical, intent(inout) :: bwork(*)
      integer, intent(out) :: sdim, info
    end subroutine dgges2
    subroutine cgges2(jobvsl, jobvsr, sort, selctg, n, a, lda, b, ldb, sdim, alpha, beta, vsl, ldvsl, vsr, &
        ldvsr, work, lwork, rwork, bwork, info)
      character, intent(in) :: jobvsl, jobvsr, sort
      logical, external :: selctg
      integer, intent(in) :: n, lda, ldb, ldvsl, ldvsr, lwork
      complex(kind(1.0e0)), intent(inout) :: a(lda, *), b(ldb, *), alpha(*), beta(*), vsl(ldvsl, *), &
          vsr(ldvsr, *), work(*)
      real(kind(1.0e0)), intent(inout) :: rwork(*)
      logical, intent(inout) :: bwork(*)
      integer, intent(out) :: sdim, info
    end subroutine cgges2
    subroutine zgges2(jobvsl, jobvsr, sort, selctg, n, a, lda, b, ldb, sdim, alpha, beta, vsl, ldvsl, vsr, &
        ldvsr, work, lwork, rwork, bwork, info)
      character, intent(in) :: jobvsl, jobvsr, sort
      logical, external :: selctg
      integer, intent(in) :: n, lda, ldb, ldvsl, ldvsr, lwork
      complex(kind(1.0d0)), intent(inout) :: a(lda, *), b(ldb, *), alpha(*), beta(*), vsl(ldvsl, *), &
          vsr(ldvsr, *), work(*)
      real(kind(1.0d0)), intent(inout) :: rwork(*)
      logical, intent(inout) :: bwork(*)
      integer, intent(out) :: sdim, info
    end subroutine zgges2
  end interface gges2

  ! Eigenvalues with error bounds, refined if you wish.
  interface ggevxx
    subroutine sggevxx(jobvl, jobvr, refine, n, a, lda, b, ldb, alphar, alphai, beta, vl, ldvl, vr, ldvr, &
        ferr, work, lwork, info)
      character, intent(in) :: jobvl, jobvr, refine
      integer, intent(in) :: n, lda, ldb, ldvl, ldvr, lwork
      real(kind(1.0e0)), intent(in) :: a(lda, *), b(ldb, *)
      real(kind(1.0e0)), intent(inout) :: alphar(*), alphai(*), beta(*), vl(ldvl, *), vr(ldvr, *), &
          ferr(*), work(*)
      integer, intent(out) :: info
    end subroutine sggevxx
    subroutine dggevxx(jobvl, jobvr, refine, n, a, lda, b, ldb, alphar, alphai, beta, vl, ldvl, vr, ldvr, &
        ferr, work, lwork, info)
      character, intent(in) :: jobvl, jobvr, refine
      integer, intent(in) :: n, lda, ldb, ldvl, ldvr, lwork
      real(kind(1.0d0)), intent(in) :: a(lda, *), b(ldb, *)
      real(kind(1.0d0)), intent(inout) :: alphar(*), alphai(*), beta(*), vl(ldvl, *), vr(ldvr, *), &
          ferr(*), work(*)
      integer, intent(out) :: info
    end subroutine dggevxx
    subroutine cggevxx(jobvl, jobvr, refine, n, a, lda, b, ldb, alpha, beta, vl, ldvl, vr, ldvr, ferr, &
        work, lwork, info)
      character, intent(in) :: jobvl, jobvr, refine
      integer, intent(in) :: n, lda, ldb, ldvl, ldvr, lwork
      complex(kind(1.0e0)), intent(in) :: a(lda, *), b(ldb, *)
      complex(kind(1.0e0)), intent(inout) :: alpha(*), beta(*), vl(ldvl, *), vr(ldvr, *), work(*)
      real(kind(1.0e0)), intent(inout) :: ferr(*)
      integer, intent(out) :: info
    end subroutine cggevxx
    subroutine zggevxx(jobvl, jobvr, refine, n, a, lda, b, ldb, alpha, beta, vl, ldvl, vr, ldvr, ferr, &
        work, lwork, info)
      character, intent(in) :: jobvl, jobvr, refine
      integer, intent(in) :: n, lda, ldb, ldvl, ldvr, lwork
      complex(kind(1.0d0)), intent(in) :: a(lda, *), b(ldb, *)
      complex(kind(1.0d0)), intent(inout) :: alpha(*), beta(*), vl(ldvl, *), vr(ldvr, *), work(*)
      real(kind(1.0d0)), intent(inout) :: ferr(*)
      integer, intent(out) :: info
    end subroutine zggevxx
  end interface ggevxx

  ! Eigenvalues with condition numbers, with the arguments of xGGEVX.
  interface ggevx2
    subroutine sggevx2(balanc, jobvl, jobvr, sense, n, a, lda, b, ldb, alphar, alphai, beta, vl, ldvl, &
        vr, ldvr, ilo, ihi, lscale, rscale, abnrm, bbnrm, rconde, rcondv, work, lwork, iwork, bwork, info)
      character, intent(in) :: balanc, jobvl, jobvr, sense
      integer, intent(in) :: n, lda, ldb, ldvl, ldvr, lwork
      real(kind(1.0e0)), intent(inout) :: a(lda, *), b(ldb, *), alphar(*), alphai(*), beta(*), &
          vl(ldvl, *), vr(ldvr, *), lscale(*), rscale(*), rconde(*), rcondv(*), work(*)
      real(kind(1.0e0)), intent(out) :: abnrm, bbnrm
      integer, intent(inout) :: iwork(*)
      logical, intent(inout) :: bwork(*)
      integer, intent(out) :: ilo, ihi, info
    end subroutine sggevx2
    subroutine dggevx2(balanc, jobvl, jobvr, sense, n, a, lda, b, ldb, alphar, alphai, beta, vl, ldvl, &
        vr, ldvr, ilo, ihi, lscale, rscale, abnrm, bbnrm, rconde, rcondv, work, lwork, iwork, bwork, info)
      character, intent(in) :: balanc, jobvl, jobvr, sense
      integer, intent(in) :: n, lda, ldb, ldvl, ldvr, lwork
      real(kind(1.0d0)), intent(inout) :: a(lda, *), b(ldb, *), alphar(*), alphai(*), beta(*), &
          vl(ldvl, *), vr(ldvr, *), lscale(*), rscale(*), rconde(*), rcondv(*), work(*)
      real(kind(1.0d0)), intent(out) :: abnrm, bbnrm
      integer, intent(inout) :: iwork(*)
      logical, intent(inout) :: bwork(*)
      integer, intent(out) :: ilo, ihi, info
    end subroutine dggevx2
    subroutine cggevx2(balanc, jobvl, jobvr, sense, n, a, lda, b, ldb, alpha, beta, vl, ldvl, vr, ldvr, &
        ilo, ihi, lscale, rscale, abnrm, bbnrm, rconde, rcondv, work, lwork, rwork, iwork, bwork, info)
      character, intent(in) :: balanc, jobvl, jobvr, sense
      integer, intent(in) :: n, lda, ldb, ldvl, ldvr, lwork
      complex(kind(1.0e0)), intent(inout) :: a(lda, *), b(ldb, *), alpha(*), beta(*), vl(ldvl, *), &
          vr(ldvr, *), work(*)
      real(kind(1.0e0)), intent(inout) :: lscale(*), rscale(*), rconde(*), rcondv(*), rwork(*)
      real(kind(1.0e0)), intent(out) :: abnrm, bbnrm
      integer, intent(inout) :: iwork(*)
      logical, intent(inout) :: bwork(*)
      integer, intent(out) :: ilo, ihi, info
    end subroutine cggevx2
    subroutine zggevx2(balanc, jobvl, jobvr, sense, n, a, lda, b, ldb, alpha, beta, vl, ldvl, vr, ldvr, &
        ilo, ihi, lscale, rscale, abnrm, bbnrm, rconde, rcondv, work, lwork, rwork, iwork, bwork, info)
      character, intent(in) :: balanc, jobvl, jobvr, sense
      integer, intent(in) :: n, lda, ldb, ldvl, ldvr, lwork
      complex(kind(1.0d0)), intent(inout) :: a(lda, *), b(ldb, *), alpha(*), beta(*), vl(ldvl, *), &
          vr(ldvr, *), work(*)
      real(kind(1.0d0)), intent(inout) :: lscale(*), rscale(*), rconde(*), rcondv(*), rwork(*)
      real(kind(1.0d0)), intent(out) :: abnrm, bbnrm
      integer, intent(inout) :: iwork(*)
      logical, intent(inout) :: bwork(*)
      integer, intent(out) :: ilo, ihi, info
    end subroutine zggevx2
  end interface ggevx2

  ! A sorted Schur form with condition numbers, with those of xGGESX.
  interface ggesx2
    subroutine sggesx2(jobvsl, jobvsr, sort, selctg, sense, n, a, lda, b, ldb, sdim, alphar, alphai, &
        beta, vsl, ldvsl, vsr, ldvsr, rconde, rcondv, work, lwork, iwork, liwork, bwork, info)
      character, intent(in) :: jobvsl, jobvsr, sort, sense
      integer, intent(in) :: n, lda, ldb, ldvsl, ldvsr, lwork, liwork
      logical, external :: selctg
      real(kind(1.0e0)), intent(inout) :: a(lda, *), b(ldb, *), alphar(*), alphai(*), beta(*), &
          vsl(ldvsl, *), vsr(ldvsr, *), rconde(*), rcondv(*), work(*)
      integer, intent(inout) :: iwork(*)
      logical, intent(inout) :: bwork(*)
      integer, intent(out) :: sdim, info
    end subroutine sggesx2
    subroutine dggesx2(jobvsl, jobvsr, sort, selctg, sense, n, a, lda, b, ldb, sdim, alphar, alphai, &
        beta, vsl, ldvsl, vsr, ldvsr, rconde, rcondv, work, lwork, iwork, liwork, bwork, info)
      character, intent(in) :: jobvsl, jobvsr, sort, sense
      integer, intent(in) :: n, lda, ldb, ldvsl, ldvsr, lwork, liwork
      logical, external :: selctg
      real(kind(1.0d0)), intent(inout) :: a(lda, *), b(ldb, *), alphar(*), alphai(*), beta(*), &
          vsl(ldvsl, *), vsr(ldvsr, *), rconde(*), rcondv(*), work(*)
      integer, intent(inout) :: iwork(*)
      logical, intent(inout) :: bwork(*)
      integer, intent(out) :: sdim, info
    end subroutine dggesx2
    subroutine cggesx2(jobvsl, jobvsr, sort, selctg, sense, n, a, lda, b, ldb, sdim, alpha, beta, vsl, &
        ldvsl, vsr, ldvsr, rconde, rcondv, work, lwork, rwork, iwork, liwork, bwork, info)
      character, intent(in) :: jobvsl, jobvsr, sort, sense
      integer, intent(in) :: n, lda, ldb, ldvsl, ldvsr, lwork, liwork
      logical, external :: selctg
      complex(kind(1.0e0)), intent(inout) :: a(lda, *), b(ldb, *), alpha(*), beta(*), vsl(ldvsl, *), &
          vsr(ldvsr, *), work(*)
      real(kind(1.0e0)), intent(inout) :: rconde(*), rcondv(*), rwork(*)
      integer, intent(inout) :: iwork(*)
      logical, intent(inout) :: bwork(*)
      integer, intent(out) :: sdim, info
    end subroutine cggesx2
    subroutine zggesx2(jobvsl, jobvsr, sort, selctg, sense, n, a, lda, b, ldb, sdim, alpha, beta, vsl, &
        ldvsl, vsr, ldvsr, rconde, rcondv, work, lwork, rwork, iwork, liwork, bwork, info)
      character, intent(in) :: jobvsl, jobvsr, sort, sense
      integer, intent(in) :: n, lda, ldb, ldvsl, ldvsr, lwork, liwork
      logical, external :: selctg
      complex(kind(1.0d0)), intent(inout) :: a(lda, *), b(ldb, *), alpha(*), beta(*), vsl(ldvsl, *), &
          vsr(ldvsr, *), work(*)
      real(kind(1.0d0)), intent(inout) :: rconde(*), rcondv(*), rwork(*)
      integer, intent(inout) :: iwork(*)
      logical, intent(inout) :: bwork(*)
      integer, intent(out) :: sdim, info
    end subroutine zggesx2
  end interface ggesx2

  ! Condition numbers of a Schur form, with those of xTGSNA.
  interface tgsna2
    subroutine stgsna2(job, howmny, select, n, a, lda, b, ldb, vl, ldvl, vr, ldvr, s, dif, mm, m, work, &
        lwork, iwork, info)
      character, intent(in) :: job, howmny
      integer, intent(in) :: n, lda, ldb, ldvl, ldvr, mm, lwork
      logical, intent(in) :: select(*)
      real(kind(1.0e0)), intent(in) :: a(lda, *), b(ldb, *), vl(ldvl, *), vr(ldvr, *)
      real(kind(1.0e0)), intent(inout) :: s(*), dif(*), work(*)
      integer, intent(inout) :: iwork(*)
      integer, intent(out) :: m, info
    end subroutine stgsna2
    subroutine dtgsna2(job, howmny, select, n, a, lda, b, ldb, vl, ldvl, vr, ldvr, s, dif, mm, m, work, &
        lwork, iwork, info)
      character, intent(in) :: job, howmny
      integer, intent(in) :: n, lda, ldb, ldvl, ldvr, mm, lwork
      logical, intent(in) :: select(*)
      real(kind(1.0d0)), intent(in) :: a(lda, *), b(ldb, *), vl(ldvl, *), vr(ldvr, *)
      real(kind(1.0d0)), intent(inout) :: s(*), dif(*), work(*)
      integer, intent(inout) :: iwork(*)
      integer, intent(out) :: m, info
    end subroutine dtgsna2
    subroutine ctgsna2(job, howmny, select, n, a, lda, b, ldb, vl, ldvl, vr, ldvr, s, dif, mm, m, work, &
        lwork, iwork, info)
      character, intent(in) :: job, howmny
      integer, intent(in) :: n, lda, ldb, ldvl, ldvr, mm, lwork
      logical, intent(in) :: select(*)
      complex(kind(1.0e0)), intent(in) :: a(lda, *), b(ldb, *), vl(ldvl, *), vr(ldvr, *)
      real(kind(1.0e0)), intent(inout) :: s(*), dif(*)
      complex(kind(1.0e0)), intent(inout) :: work(*)
      integer, intent(inout) :: iwork(*)
      integer, intent(out) :: m, info
    end subroutine ctgsna2
    subroutine ztgsna2(job, howmny, select, n, a, lda, b, ldb, vl, ldvl, vr, ldvr, s, dif, mm, m, work, &
        lwork, iwork, info)
      character, intent(in) :: job, howmny
      integer, intent(in) :: n, lda, ldb, ldvl, ldvr, mm, lwork
      logical, intent(in) :: select(*)
      complex(kind(1.0d0)), intent(in) :: a(lda, *), b(ldb, *), vl(ldvl, *), vr(ldvr, *)
      real(kind(1.0d0)), intent(inout) :: s(*), dif(*)
      complex(kind(1.0d0)), intent(inout) :: work(*)
      integer, intent(inout) :: iwork(*)
      integer, intent(out) :: m, info
    end subroutine ztgsna2
  end interface tgsna2
end module hesstri
